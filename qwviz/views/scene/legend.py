"""The key under a scene. It lists only what the scene holds."""

from collections.abc import Iterator

from qwviz.views.scene.model import Key, Scene


def keys_of(scene: Scene, rings: str = "") -> Iterator[Key]:
    """`rings` says what a shared ring means."""
    walks = [layer.frames for layer in scene.layers if layer.frames]
    kinds = {frames.kind for frames in walks}
    roles = {edge.role for layer in scene.layers for edge in layer.edges}
    nodes = [node for layer in scene.layers for node in layer.nodes]
    if walks:
        yield Key("disc", "full disc: p = ", only="state", scaled=True)
        yield Key("disc", "size of the ripple", only="ripple")
    if "continuous" in kinds or any(frames.imag is not None for frames in walks):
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
    if any(node.target for node in nodes):
        yield Key("square", "target")
    if rings and any(node.ring is not None for node in nodes):
        yield Key("ring", rings)
