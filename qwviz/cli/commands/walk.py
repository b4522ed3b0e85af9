"""Run a quantum or classical walk on a graph.

examples:
  qwviz walk ring.txt --start 0 --time 8 --html walk.html
  qwviz walk ring.txt --kind continuous,classical --gif race.gif      side by side
  qwviz walk ring.txt --steps 12 --coin hadamard --arc 0 1 --csv amplitudes.csv
  qwviz walk ring.txt --start 0 --start 4=-1 --time 2 --png frame.png
  qwviz walk roads.csv --weight weight --time 2      with the file's weights
  qwviz walk complete.g6 --marked 3 --hamiltonian adjacency --gamma 0.0625      a search
"""

import argparse

from qwviz.cli import files
from qwviz.graphs.errors import InputError


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", metavar="FILE", help="a graph file")
    add("--format", help="the file's format, where its content does not settle it")
    add("--pick", type=int, metavar="I", help="which graph, if the file holds several; from 1")
    add(
        "--kind",
        metavar="K",
        help="continuous, discrete or classical, or several with commas "
        "(default: discrete with --steps, --coin or --arc, else continuous)",
    )

    add = parser.add_argument_group("the start (default: the first node; uniform with --marked)").add_argument
    add(
        "--start", action="append", metavar="NODE[=AMPLITUDE]", help="start there; repeat for a superposition"
    )
    add(
        "--arc",
        action="append",
        nargs=2,
        metavar=("FROM", "TO[=AMPLITUDE]"),
        help="start a discrete walk on that arc; repeat for more",
    )
    add("--uniform", action="store_true", default=None, help="start equally everywhere")
    add("--marked", action="append", metavar="NODE", help="a target to search for; repeat for more")

    add = parser.add_argument_group("continuous and classical walks").add_argument
    add("--time", type=float, metavar="T", help="run from 0 to this time (default: 10)")
    add("--frames", type=int, metavar="N", help="in this many even frames (default: 101)")
    add("--times", metavar="T,T,...", help="just these times instead")
    add("--hamiltonian", metavar="H", help="laplacian (the default) or adjacency")
    add("--gamma", type=float, metavar="G", help="the hopping rate (default: 1)")
    add(
        "--weight",
        metavar="NAME",
        help="use this edge attribute as weights; a file's own are called 'weight' (default: none)",
    )

    add = parser.add_argument_group("discrete walks").add_argument
    add("--steps", type=int, metavar="N", help="how many (default: 20)")
    add(
        "--coin",
        metavar="C",
        help="grover (the default), fourier, hadamard, or a unitary matrix such as '0,i;i,0'",
    )

    outputs = files.add_outputs(
        parser,
        html="one page that plays offline",
        gif="an animation",
        svg="one frame",
        png="the same, in pixels",
        csv="every amplitude and probability",
    )
    outputs.add_argument(
        "--at", type=float, metavar="T", help="the time or step of that frame (default: the last)"
    )


def run(arguments: argparse.Namespace) -> int:
    import qwviz
    from qwviz.cli.walk_flags import planned_walks
    from qwviz.cli.walk_summary import describe

    graphs = qwviz.read_graphs(arguments.file, format=arguments.format)
    if len(graphs) > 1 and arguments.pick is None:
        raise InputError(f"{arguments.file} holds {len(graphs):,} graphs. Say which, as in --pick 1.")
    G = files.pick(graphs, 1 if arguments.pick is None else arguments.pick, arguments.file)
    paths = files.destinations(arguments, [arguments.file])
    walks, start = planned_walks(G, arguments)
    describe(walks, start)
    if paths:
        from qwviz.views.animation import animate
        from qwviz.views.export.tables import amplitudes

        titled = [(f"{walk.kind.capitalize()} walk", walk, walk.nodes) for walk in walks]
        time = max(walk.times.max() for walk in walks) if arguments.at is None else arguments.at
        files.write(paths, lambda: animate(walks), lambda: amplitudes(titled), time)
    return 0
