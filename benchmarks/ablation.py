"""What a tuned number of the search is worth: the same graphs, drawn with it and with another.

    ablation.py snapping.SHAKE=0 "lattice.FIRSTS=(1, 2);lattice.LEAPS=(2,)"

Each argument is one trial. A number is named by the folder of its `tuning.py`. The cells are mean
changes in percent, with their standard errors, over the graphs for which the number is read.
A change within twice its error is noise, and times need a quiet machine. Only `tuning.NAME` sees
the new value; `from .tuning import NAME` does not.
"""

import argparse
import importlib
import math
import time
from ast import literal_eval
from contextlib import ExitStack
from pathlib import Path
from statistics import fmean, stdev
from types import ModuleType
from unittest.mock import patch

import fewslopes
import figure_graphs as graphs
from fewslopes.pipeline.engine.runner import advance
from fewslopes.pipeline.exact.measures import smallest_angle
from fewslopes.pipeline.io.source import Source
from fewslopes.pipeline.recipe.checking import check_recipe
from fewslopes.pipeline.recipe.loading import load_recipe
from fewslopes.pipeline.report.messages import collected
from processes import heading, row

SETS = {
    "members": graphs.members,
    "sparse": graphs.sparse_graphs,
    "planar": graphs.planar_graphs,
    "large": graphs.large_members,
}
read = set()


class Watched(ModuleType):
    def __getattribute__(self, name):
        read.add(f"{super().__getattribute__('__package__').rpartition('.')[2]}.{name}")
        return super().__getattribute__(name)


def tuning_modules():
    root, modules = Path(fewslopes.__file__).parent, {}
    for file in root.glob("stages/**/tuning.py"):
        parts = file.relative_to(root).with_suffix("").parts
        modules[file.parent.name] = importlib.import_module(".".join(("fewslopes", *parts)))
        modules[file.parent.name].__class__ = Watched
    return modules


def measures(drawing):
    digits = max(abs(c.numerator) + c.denominator for point in drawing.points for c in point)
    angle = smallest_angle(drawing.graph, drawing.points)
    return drawing.slopes, drawing.clearance, angle, 1 + int(digits).bit_length()


class Baseline:
    """One graph's way through the stages, so that a trial repeats only those that it affects."""

    def __init__(self, calls, graph):
        self.calls, self.values, self.reads, self.seconds = calls, [Source.of(graph)], [], []
        for call in calls:
            read.clear()
            start = time.process_time()
            self.values.append(advance([call], self.values[-1]))
            self.seconds.append(time.process_time() - start)
            self.reads.append(set(read))

    def changes(self, names):
        """The logarithms of the ratios of the measures and of the time."""
        value, seconds = self.values[0], 0.0
        for i, call in enumerate(self.calls):
            if value is self.values[i] and not names & self.reads[i]:
                value, seconds = self.values[i + 1], seconds + self.seconds[i]
                continue
            start = time.process_time()
            value = advance([call], value)
            seconds += time.process_time() - start
            value = self.values[i + 1] if value == self.values[i + 1] else value
        new, old = (*measures(value), seconds), (*measures(self.values[-1]), sum(self.seconds))
        return value.points != self.values[-1].points, [
            math.log(a / b) for a, b in zip(new, old, strict=True)
        ]


def percent(logs):
    error = stdev(logs) / math.sqrt(len(logs)) if len(logs) > 1 else 0
    return f"{100 * fmean(logs):+.1f} ± {100 * error:.1f}"


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("trials", nargs="+", metavar="FOLDER.NAME=VALUE")
    parser.add_argument("--sets", default="members,sparse,planar", help=", ".join(SETS))
    parser.add_argument("--every", type=int, default=1, help="take only each so manieth graph")
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    modules, calls = tuning_modules(), check_recipe(load_recipe("figure"))
    cases = [graph for key in arguments.sets.split(",") for _, graph in SETS[key](arguments.seed)]
    fewslopes.draw(graphs.member("halin", 60, 4, 0)[1], "figure")  # Loads the libraries.
    baselines = [Baseline(calls, graph) for graph in cases[:: arguments.every]]
    heading("Trial", "Read", "Changed", "Slopes", "Clearance", "Least angle", "Bits", "Time")
    for trial in arguments.trials:
        values = dict(setting.split("=", 1) for setting in trial.split(";"))
        with ExitStack() as patches:
            for name, text in values.items():
                folder, number = name.split(".")
                patches.enter_context(patch.object(modules[folder], number, literal_eval(text)))
            readers = [b for b in baselines if any(values.keys() & names for names in b.reads)]
            results = [baseline.changes(values.keys()) for baseline in readers]
        columns = zip(*(logs for _, logs in results), strict=True)
        row(trial, len(results), sum(changed for changed, _ in results), *map(percent, columns))


if __name__ == "__main__":
    with collected():
        main()
