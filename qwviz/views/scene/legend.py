"""The key under a scene. It lists only what the scene holds."""

from collections.abc import Iterator

from qwviz.views.scene.model import Key, Scene


def keys_of(scene: Scene, rings: str = "") -> Iterator[Key]:
    """`rings` says what a shared ring means."""
    films = [layer.film for layer in scene.layers if layer.film]
    kinds = {film.kind for film in films}
    roles = {edge.role for layer in scene.layers for edge in layer.edges}
    nodes = [node for layer in scene.layers for node in layer.nodes]
    if films:
        yield Key("disc", "full disc: p = ", only="state", scaled=True)
        yield Key("disc", "size of the ripple", only="ripple")
    if "continuous" in kinds or any(film.imag is not None for film in films):
        yield Key("wheel", "0", before="phase π")
    if kinds - {"discrete"}:
        yield Key("current", "current", only="state")
    if "discrete" in kinds:
        yield from (Key("positive", "+ arc"), Key("negative", "− arc"))
    lines = {
        "mark": "mark",
        "auxiliary": "auxiliary edge",
        "broken": "broken edge",
        "missed": "edge of H left bare",
    }
    yield from (Key(role, words) for role, words in lines.items() if role in roles)
    if any(node.marked for node in nodes):
        yield Key("square", "marked")
    if rings and any(node.ring is not None for node in nodes):
        yield Key("ring", rings)
