"""VF2: a pair's neighbours, region by region."""

from qwviz.explanation import steps
from qwviz.explanation.account import Account
from qwviz.explanation.evidence import Evidence
from qwviz.explanation.explainer import Case
from qwviz.explanation.methods.kinds import kinds_opening
from qwviz.explanation.tables import Table
from qwviz.wording import clipped, listed


class Vf2(Account):
    steps = steps.VF2

    def opening(self, u: int, v: int) -> Evidence:
        sentence = "VF2 grows the mapping pair by pair, from the frontier: the nodes next to those matched."
        return kinds_opening(self.coding, sentence)

    def trial(self, case: Case) -> Evidence:
        """VF2's three regions (0 the rest, 1 the frontier, 2 matched), and the pair's neighbours in each."""
        earlier, pair = case.earlier, case.pair
        regions, columns, compared = [], [], []
        for side, (graph, matrix, node) in enumerate(
            zip(self.problem.graphs, self.coding.matrices, pair, strict=True)
        ):
            matched = [done[side] for done in earlier]
            region = matrix[matched].any(axis=0).astype(int)
            region[matched] = 2
            around = [w for w in matrix[node].nonzero()[0] if w != node]
            frontier, rest = ([graph.nodes[w] for w in around if region[w] == place] for place in (1, 0))
            edges = [(w, int(matrix[node, w])) for w in matched if matrix[node, w]]
            plain = not self.coding.bundles
            joined = (
                f"{graph.nodes[w]}" + ("" if plain and e == 1 else f" ({self.coding.edge_name(e)})")
                for w, e in edges
            )
            own = int(matrix[node, node])
            regions.append(region.tolist())
            columns.append(
                [
                    listed(joined),
                    listed(frontier),
                    listed(rest),
                    clipped(self.coding.node_name(own)) or "none",
                ]
            )
            compared.append([matrix[node, matched].tolist(), len(frontier), len(rest), own])
        names = ["Matched neighbours", "Neighbours on the frontier", "Other neighbours", "Label and loops"]
        rows = list(zip(names, *columns, strict=True))[: 4 if any(side[3] for side in compared) else 3]
        head = ["", f"{self.problem.G.nodes[pair[0]]} in G", f"{self.problem.H.nodes[pair[1]]} in H"]
        flagged = [row for row in range(len(rows)) if compared[0][row] != compared[1][row]]
        table = Table("The pair's neighbours, region by region", head, rows, flagged)
        return Evidence(table=table, classes=(regions[0], regions[1]))
