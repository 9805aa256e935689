from railway.graph import components, reachable


def test_links_are_followed_one_way_and_round_a_circle():
    links = {"a": "b", "b": "cd", "c": "a", "d": "", "e": "a"}
    assert reachable("a", links.get) == set("abcd")
    assert reachable("d", links.get) == {"d"}


def test_groups_come_in_the_order_of_their_first_nodes_and_may_join_through_others():
    links = [("d", "x"), ("a", "x"), ("y", "z")]
    assert list(components("cdab", links)) == [{"c"}, {"a", "d", "x"}, {"b"}]
