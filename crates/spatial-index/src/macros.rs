//! The methods and options that the query crates have in common, written once.

/// Implements [`QueryIndex`](crate::QueryIndex) and [`AcceptsQuery`](crate::AcceptsQuery), and
/// forwards inherent methods to them, so that a user need import no trait.
///
/// The searcher must have `new(index, options)`, and implement [`Searcher`](crate::Searcher).
/// After `query:` comes the bound on queries. If that is `IntoPosition`, whose method takes the
/// query by value, it is followed by `+ Copy`, which only batches then require. The three strings
/// are for the docs: what is found, when a query fails, and when making a searcher does.
#[doc(hidden)]
#[macro_export]
macro_rules! query_index {
    (
        impl $(<$p:ident>)? for $index:ty {
            type Position = $position:ty;
            type Options = $options:ty;
            type Hit = $hit:ty;
            type Error = $error:ty;
            type Searcher = $searcher:ident;
            type Spread = $spread_type:ty;
        }
        len: $($len:ident).+,
        query: [$($bound:tt)+] $(+ $copy:ident)?,
        place: $place:expr,
        spread: $spread:expr,
        finds: $finds:literal,
        query_errors: $query_errors:literal,
        searcher_errors: $searcher_errors:literal $(,)?
    ) => {
        impl $(<$p: Position>)? $crate::QueryIndex for $index {
            type Position = $position;
            type Options = $options;
            type Hit = $hit;
            type Error = $error;
            type Searcher<'a> = $searcher<'a $(, $p)?>;
            type Spread = $spread_type;

            fn len(&self) -> usize {
                self.$($len).+
            }

            #[inline]
            fn searcher(&self, options: &$options) -> Result<Self::Searcher<'_>, $error> {
                $searcher::new(self, options)
            }
        }

        impl<$($p: Position,)? Q: $($bound)+ $(+ $copy)?> $crate::AcceptsQuery<Q> for $index {
            #[inline]
            fn place(query: &Q) -> Result<$position, $crate::GeomError> {
                ($place as fn(&Q) -> _)(query)
            }

            #[inline]
            fn spread(query: &Q) -> Option<&Self::Spread> {
                ($spread as fn(&Q) -> Option<&Self::Spread>)(query)
            }
        }

        impl $(<$p: Position>)? $index {
            /// The number of objects that were indexed.
            pub fn len(&self) -> usize {
                $crate::QueryIndex::len(self)
            }

            /// Whether there are no objects.
            pub fn is_empty(&self) -> bool {
                $crate::QueryIndex::is_empty(self)
            }

            /// Answers one query, with the default options.
            ///
            /// # Errors
            ///
            /// As for [`query_with`](Self::query_with).
            pub fn query(&self, query: impl $($bound)+) -> Result<Vec<$hit>, $error> {
                self.query_with(query, &<$options>::default())
            }

            #[doc = $finds]
            ///
            /// # Errors
            ///
            #[doc = $query_errors]
            /// Also as for [`searcher`](Self::searcher).
            pub fn query_with(
                &self,
                query: impl $($bound)+,
                options: &$options,
            ) -> Result<Vec<$hit>, $error> {
                Ok(self.searcher(options)?.query(query)?.to_vec())
            }

            /// A searcher, which answers one query after another and reuses its buffers. Making it
            /// builds whatever the options need and the index does not have yet.
            ///
            /// # Errors
            ///
            #[doc = $searcher_errors]
            pub fn searcher(&self, options: &$options) -> Result<$searcher<'_ $(, $p)?>, $error> {
                $crate::QueryIndex::searcher(self, options)
            }

            /// Answers many queries on the current rayon pool. This is the fastest way, even on one
            /// thread.
            ///
            /// # Errors
            ///
            /// As for [`query_with`](Self::query_with).
            pub fn batch<Q: $($bound)+ $(+ $copy)? + Sync>(
                &self,
                queries: &[Q],
                options: &$options,
            ) -> Result<$crate::Batch<$hit>, $error> {
                $crate::QueryIndex::batch(self, queries, options)
            }

            /// A [`batch`](Self::batch) in which query i leaves out object `excluded[i]`. That is how
            /// objects ask about their own neighbours.
            ///
            /// # Errors
            ///
            /// As for a batch, and if the two lists differ in length.
            pub fn batch_excluding<Q: $($bound)+ $(+ $copy)? + Sync>(
                &self,
                queries: &[Q],
                excluded: &[usize],
                options: &$options,
            ) -> Result<$crate::Batch<$hit>, $error> {
                $crate::QueryIndex::batch_excluding(self, queries, excluded, options)
            }
        }

        impl $(<$p: Position>)? $searcher<'_ $(, $p)?> {
            #[doc = $finds]
            ///
            /// # Errors
            ///
            #[doc = $query_errors]
            #[inline]
            pub fn query(&mut self, query: impl $($bound)+) -> Result<&[$hit], $error> {
                $crate::query_index!(@ask self, query, None $(, $copy)?)
            }

            /// The same, leaving out the object `excluded`.
            ///
            /// # Errors
            ///
            /// As for [`query`](Self::query).
            #[inline]
            pub fn query_excluding(
                &mut self,
                query: impl $($bound)+,
                excluded: usize,
            ) -> Result<&[$hit], $error> {
                $crate::query_index!(@ask self, query, Some(excluded) $(, $copy)?)
            }
        }
    };
    (@ask $searcher:ident, $query:ident, $excluded:expr) => {
        $crate::Searcher::ask($searcher, &$query, $excluded)
    };
    (@ask $searcher:ident, $query:ident, $excluded:expr, $copy:ident) => {
        $crate::Searcher::search($searcher, &$query.into_position()?, None, $excluded)
    };
}

/// Methods that each set the field of their own name, which may be an `Option`.
#[doc(hidden)]
#[macro_export]
macro_rules! option_setters {
    ($($(#[$doc:meta])* $name:ident($value:ident: $type:ty);)*) => {$(
        $(#[$doc])*
        #[inline]
        pub fn $name(mut self, $value: $type) -> Self {
            self.$name = $value.into();
            self
        }
    )*};
}

/// Declares the options of an index that ranks by distance. The strings are for the docs: what is
/// ranked, and by what. The crate must depend on `geom_core` and `uncertain_models`.
#[doc(hidden)]
#[macro_export]
macro_rules! ranking_options {
    ($name:ident, $things:literal, $value:literal) => {
        /// What a query asks for. Values are checked when the options are used.
        #[derive(Clone, Debug, PartialEq)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
        #[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
        #[non_exhaustive]
        #[must_use]
        pub struct $name {
            pub(crate) k: usize,
            #[cfg_attr(feature = "serde", serde(deserialize_with = "uncertain_models::internal::read::length"))]
            pub(crate) within: Option<f64>,
            pub(crate) metric: geom_core::Metric,
            pub(crate) farthest: bool,
            #[cfg_attr(feature = "serde", serde(deserialize_with = "uncertain_models::internal::read::epsilon"))]
            pub(crate) epsilon: Option<f64>,
            pub(crate) method: $crate::Method,
            pub(crate) max_memory: u64,
        }

        impl $name {
            /// The defaults: the nearest one, however far.
            #[inline]
            pub fn new() -> Self {
                Self {
                    k: 1,
                    within: None,
                    metric: geom_core::Metric::L2,
                    farthest: false,
                    epsilon: None,
                    method: $crate::Method::Auto,
                    max_memory: geom_core::internal::MEMORY_LIMIT,
                }
            }

            $crate::option_setters! {
                #[doc = concat!("Asks for the `k` nearest ", $things, ", or all if there are fewer.")]
                /// The default is 1.
                k(k: usize);
                #[doc = concat!("Leaves out ", $things, " whose ", $value, " is above this.")]
                /// By default there is no limit.
                within(distance: f64);
                /// Chooses how distance is measured. The default is [`Metric::L2`](crate::Metric::L2).
                metric(metric: geom_core::Metric);
                /// Asks for the farthest, farthest first. By default the nearest are asked for.
                farthest(farthest: bool);
                /// Lets the search stop once the i-th hit is within a factor 1 + `epsilon` of the true
                /// i-th, for 0 < `epsilon` < 1. Each hit's own value stays exact. By default so is the
                /// choice.
                epsilon(epsilon: f64);
                /// Chooses how the answer is found. The default is [`Method::Auto`](crate::Method::Auto).
                method(method: $crate::Method);
                /// Sets the most memory that a method's own structure may take, in bytes. The default
                /// is 2 GiB.
                max_memory(bytes: u64);
            }
        }

        impl Default for $name {
            fn default() -> Self {
                Self::new()
            }
        }
    };
}
