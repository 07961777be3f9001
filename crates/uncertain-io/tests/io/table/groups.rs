//! Which rows form one object, what it is called, and how much of a table must be read at once.

use uncertain_io::{Missing, Role};

use super::*;

#[test]
fn weights_are_normalised_over_scattered_rows() {
    let table = plane("id,x,y,weight\nb,0,0,3\na,5,5,2\n b ,1,1,1\n");
    let b = Uncertain::discrete([([0.0, 0.0], 0.75), ([1.0, 1.0], 0.25)]).unwrap();
    assert_eq!(table.objects, [b, Uncertain::point([5.0, 5.0]).unwrap()]);
    assert_eq!(table.ids, ["b", "a"]);
}

#[test]
fn probabilities_leave_room_for_absence() {
    assert_eq!(
        plane("id,x,y,probability\na,0,0,0.5\na,1,1,0.25\n").objects[0].probability(),
        0.75
    );
    let constant = read::<Point<2>>(
        "x,y\n0,0\n1,1\n",
        &ReadOptions::new().constant(Role::Probability, 0.3),
    );
    assert_eq!(
        constant
            .objects
            .iter()
            .map(Uncertain::probability)
            .collect::<Vec<_>>(),
        [0.3, 0.3]
    );
}

#[test]
fn rows_with_a_spread_form_a_mixture() {
    let parts = [1.0, 2.0].map(|size| (Uncertain::disk([size, 0.0], size).unwrap(), 0.5));
    assert_eq!(
        plane("id,x,y,radius,weight\na,1,0,1,7\na,2,0,2,7\n").objects,
        [Uncertain::mixture(parts).unwrap()]
    );
}

#[test]
fn groups_are_told_apart_by_their_cells_and_not_by_their_names() {
    let text = "s,t,x,y\na,1,0,0\na|b,c,0,0\na,b|c,0,0\na,1,2,2\n";
    let table = read::<Point<2>>(text, &ReadOptions::new().group(["s", "t"]));
    assert_eq!(table.ids, ["a|1", "a|b|c", "a|b|c"]);
    assert_eq!(table.objects[0].centroid().to_array(), [1.0, 1.0]);
}

#[test]
fn repeated_ids_without_weights_stay_apart() {
    let table = plane("id,x,y\na,0,0\nb,1,1\na,2,2\n");
    assert_eq!(table.ids, ["a", "b", "a"]);
    assert_says(&table.warnings, "`a` on line 4");
    assert_says(&table.warnings, "`group`");
}

#[test]
fn a_weight_without_an_id_is_pointed_out() {
    assert_says(plane("x,y,weight\n0,0,2\n").warnings, "has no effect");
}

fn block_ids(text: &str, options: &ReadOptions) -> Vec<Vec<String>> {
    let mut table = open(text, options).unwrap();
    std::iter::from_fn(|| {
        (!table.is_finished()).then(|| ids(&table.read_block::<Point<1>>(2).unwrap()))
    })
    .collect()
}

#[test]
fn rows_stream_unless_a_median_or_a_group_needs_them_all() {
    let text = "x,sigma\n1,1\n2,\n3,1\n";
    let streamed = block_ids(text, &ReadOptions::new().missing(Missing::Certain));
    assert_eq!(streamed, [vec!["1", "2"], vec!["3"]]);
    assert_eq!(block_ids(text, &ReadOptions::new()), [["1", "2", "3"]]);
    let late = block_ids("x,sigma\n1,1\n2,1\n3,\n4,1\n5,1\n", &ReadOptions::new());
    assert_eq!(late, [vec!["1", "2"], vec!["3", "4", "5"]]);
    assert_eq!(
        block_ids("id,x,weight\na,1,1\nb,1,1\na,2,1\n", &ReadOptions::new()),
        [["a", "b"]]
    );
}

#[test]
fn an_object_keeps_the_cells_of_its_first_row() {
    let mut table = open(
        "id,x,weight,Colour\na,1,1,red\na,2,1,blue\nb,3,1,green\n",
        &ReadOptions::new(),
    )
    .unwrap();
    assert_eq!(table.keep("size").unwrap(), None);
    assert_eq!(table.keep("colour").unwrap(), Some("Colour"));
    let objects = table.read::<Point<1>>().unwrap();
    let kept = [0, 1, 2].map(|object| objects.kept(object, 0));
    assert_eq!(
        kept,
        [Some(Cell::Text("red")), Some(Cell::Text("green")), None]
    );
}
