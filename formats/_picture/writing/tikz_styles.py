"""The styles of a tikzpicture: one for each kind of thing, and one for each rule.

Each ends by trying a key `fewslopes ...`, through which the document has the last word.
"""

from __future__ import annotations

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence

from ..scene import Tag

Options = Mapping[str, str]
"""TikZ's options, by the property that each settles."""


class Styles:
    """For one kind of thing: vertex, edge, face or label."""

    def __init__(
        self,
        kind: str,
        things: Sequence[tuple[Options, tuple[Tag, ...]]],
        given: Options,
        fixed: Sequence[str] = (),
    ) -> None:
        """`given` holds without being said, and `fixed` is said first."""
        self._kind, self._given, self._fixed = kind, given, fixed
        # For the kind, and for each rule, how often it is the last to speak for each option.
        votes: dict[str | None, dict[str, Counter[str]]] = defaultdict(lambda: defaultdict(Counter))
        for options, tags in things:
            for key, option in options.items():
                rule = next((tag.name for tag in reversed(tags) if key in tag.settles), None)
                votes[rule][key][option] += 1
        chosen = {
            rule: {key: counts.most_common(1)[0][0] for key, counts in own.items()}
            for rule, own in votes.items()
        }
        self.base = {**given, **chosen.pop(None, {})}
        rules = dict.fromkeys(tag.name for _, tags in things for tag in tags)
        self._rules = {rule: chosen[rule] for rule in rules if rule in chosen}
        self._names = dict(zip(self._rules, distinct(self._rules, _plain, ["graph"]), strict=True))
        self._used = bool(things)

    def definitions(self) -> Iterator[str]:
        kind = self._kind
        if self._used:
            own = (option for key, option in self.base.items() if option != self._given.get(key))
            yield _definition(f"graph {kind}", [*self._fixed, *own], [kind])
        for rule, options in self._rules.items():
            name = self._names[rule]
            hooks = [name] * (kind != "label") + [f"{name} {kind}"]
            yield _definition(f"{name} {kind}", list(options.values()), hooks)

    def of(self, options: Options, tags: Sequence[Tag]) -> list[str]:
        """Its styles, and then whatever they leave unsaid."""
        names, reached = [f"graph {self._kind}"], dict(self.base)
        for rule in dict.fromkeys(tag.name for tag in tags if tag.name in self._rules):
            names.append(f"{self._names[rule]} {self._kind}")
            reached |= self._rules[rule]
        return names + [option for key, option in options.items() if option != reached.get(key)]


def _definition(name: str, options: Sequence[str], hooks: Sequence[str]) -> str:
    tried = (f"fewslopes {hook}/.try" for hook in hooks)
    return f"{name}/.style={{{', '.join([*options, *tried])}}}"


def _plain(name: str) -> str:
    letters = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
    return " ".join(re.findall("[A-Za-z0-9-]+", letters))[:60].strip() or "rule"


def vertex_name(text: str) -> str:
    """The text itself if TikZ can refer to a node of that name."""
    parts = (" ".join(part.split()) for part in re.split(r"[^\w '+*/@-]+", text))
    # These words begin coordinates and nodes of TikZ's own.
    return re.sub("(intersection|^current) ", r"\1-", "-".join(filter(None, parts))) or "v"


def distinct(
    texts: Iterable[str], spell: Callable[[str], str], taken: Iterable[str] = ()
) -> list[str]:
    """Each text as `spell` gives it, numbered if need be. One that is kept whole goes first."""
    spelt = [(text, spell(text)) for text in texts]
    used, names = set(taken), [""] * len(spelt)
    counts: Counter[str] = Counter()
    for i in sorted(range(len(spelt)), key=lambda i: spelt[i][0] != spelt[i][1]):
        name = stem = spelt[i][1]
        while name in used:
            counts[stem] += 1
            name = f"{stem}-{counts[stem] + 1}"
        used.add(name)
        names[i] = name
    return names
