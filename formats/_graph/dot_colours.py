"""The colours of Graphviz: X11 and SVG names, Brewer schemes, HSV and lists."""

from __future__ import annotations

import re
from colorsys import hsv_to_rgb
from functools import cache, lru_cache

from ...pipeline.io.values import colour_in, colour_of_channels

_NO_PAINT = re.compile("|none|invis|transparent|#[0-9a-f]{6}00")
_HSV = re.compile(r"(?:(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[ ,]++|$)){3,4}")

_X11_UNLIKE_CSS = {
    "gray": "#c0c0c0", "grey": "#c0c0c0", "green": "#00ff00", "maroon": "#b03060",
    "purple": "#a020f0", "navyblue": "#000080", "lightgoldenrod": "#eedd82",
    "lightslateblue": "#8470ff", "violetred": "#d02090", "x11gray": "#bebebe",
    "x11grey": "#bebebe",
}  # fmt: skip
_X11_SHADES = """
antiquewhite ffefdb eedfcc cdc0b0 8b8378        lightsteelblue cae1ff bcd2ee a2b5cd 6e7b8b
aquamarine 7fffd4 76eec6 66cdaa 458b74          lightyellow ffffe0 eeeed1 cdcdb4 8b8b7a
azure f0ffff e0eeee c1cdcd 838b8b               magenta ff00ff ee00ee cd00cd 8b008b
bisque ffe4c4 eed5b7 cdb79e 8b7d6b              maroon ff34b3 ee30a7 cd2990 8b1c62
blue 0000ff 0000ee 0000cd 00008b                mediumorchid e066ff d15fee b452cd 7a378b
brown ff4040 ee3b3b cd3333 8b2323               mediumpurple ab82ff 9f79ee 8968cd 5d478b
burlywood ffd39b eec591 cdaa7d 8b7355           mistyrose ffe4e1 eed5d2 cdb7b5 8b7d7b
cadetblue 98f5ff 8ee5ee 7ac5cd 53868b           navajowhite ffdead eecfa1 cdb38b 8b795e
chartreuse 7fff00 76ee00 66cd00 458b00          olivedrab c0ff3e b3ee3a 9acd32 698b22
chocolate ff7f24 ee7621 cd661d 8b4513           orange ffa500 ee9a00 cd8500 8b5a00
coral ff7256 ee6a50 cd5b45 8b3e2f               orangered ff4500 ee4000 cd3700 8b2500
cornsilk fff8dc eee8cd cdc8b1 8b8878            orchid ff83fa ee7ae9 cd69c9 8b4789
cyan 00ffff 00eeee 00cdcd 008b8b                palegreen 9aff9a 90ee90 7ccd7c 548b54
darkgoldenrod ffb90f eead0e cd950c 8b6508       paleturquoise bbffff aeeeee 96cdcd 668b8b
darkolivegreen caff70 bcee68 a2cd5a 6e8b3d      palevioletred ff82ab ee799f cd6889 8b475d
darkorange ff7f00 ee7600 cd6600 8b4500          peachpuff ffdab9 eecbad cdaf95 8b7765
darkorchid bf3eff b23aee 9a32cd 68228b          pink ffb5c5 eea9b8 cd919e 8b636c
darkseagreen c1ffc1 b4eeb4 9bcd9b 698b69        plum ffbbff eeaeee cd96cd 8b668b
darkslategray 97ffff 8deeee 79cdcd 528b8b       purple 9b30ff 912cee 7d26cd 551a8b
deeppink ff1493 ee1289 cd1076 8b0a50            red ff0000 ee0000 cd0000 8b0000
deepskyblue 00bfff 00b2ee 009acd 00688b         rosybrown ffc1c1 eeb4b4 cd9b9b 8b6969
dodgerblue 1e90ff 1c86ee 1874cd 104e8b          royalblue 4876ff 436eee 3a5fcd 27408b
firebrick ff3030 ee2c2c cd2626 8b1a1a           salmon ff8c69 ee8262 cd7054 8b4c39
gold ffd700 eec900 cdad00 8b7500                seagreen 54ff9f 4eee94 43cd80 2e8b57
goldenrod ffc125 eeb422 cd9b1d 8b6914           seashell fff5ee eee5de cdc5bf 8b8682
green 00ff00 00ee00 00cd00 008b00               sienna ff8247 ee7942 cd6839 8b4726
honeydew f0fff0 e0eee0 c1cdc1 838b83            skyblue 87ceff 7ec0ee 6ca6cd 4a708b
hotpink ff6eb4 ee6aa7 cd6090 8b3a62             slateblue 836fff 7a67ee 6959cd 473c8b
indianred ff6a6a ee6363 cd5555 8b3a3a           slategray c6e2ff b9d3ee 9fb6cd 6c7b8b
ivory fffff0 eeeee0 cdcdc1 8b8b83               snow fffafa eee9e9 cdc9c9 8b8989
khaki fff68f eee685 cdc673 8b864e               springgreen 00ff7f 00ee76 00cd66 008b45
lavenderblush fff0f5 eee0e5 cdc1c5 8b8386       steelblue 63b8ff 5cacee 4f94cd 36648b
lemonchiffon fffacd eee9bf cdc9a5 8b8970        tan ffa54f ee9a49 cd853f 8b5a2b
lightblue bfefff b2dfee 9ac0cd 68838b           thistle ffe1ff eed2ee cdb5cd 8b7b8b
lightcyan e0ffff d1eeee b4cdcd 7a8b8b           tomato ff6347 ee5c42 cd4f39 8b3626
lightgoldenrod ffec8b eedc82 cdbe70 8b814c      turquoise 00f5ff 00e5ee 00c5cd 00868b
lightpink ffaeb9 eea2ad cd8c95 8b5f65           violetred ff3e96 ee3a8c cd3278 8b2252
lightsalmon ffa07a ee9572 cd8162 8b5742         wheat ffe7ba eed8ae cdba96 8b7e66
lightskyblue b0e2ff a4d3ee 8db6cd 607b8b        yellow ffff00 eeee00 cdcd00 8b8b00
"""
"""Each name, and its shades 1 to 4."""


@lru_cache(maxsize=1024)
def graphviz_colour(text: str, scheme: str = "") -> str | None:
    """As #rrggbb, or None for no paint; of a list the first. Raises ValueError if unknown."""
    text = text.lstrip(":").partition(":")[0].partition(";")[0].strip().lower()
    if _NO_PAINT.fullmatch(text):
        return None
    if _HSV.fullmatch(text):
        hue, saturation, value = (min(float(x), 1) for x in text.replace(",", " ").split()[:3])
        return colour_of_channels(*(int(255 * x) for x in hsv_to_rgb(hue, saturation, value)))
    name, scheme = text.replace(" ", ""), scheme.lower()
    if name.startswith("/"):
        stated, _, name = name.rpartition("/")
        scheme = scheme if stated == "/" else stated[1:]
    if name.isdecimal():
        colour = _brewer().get((scheme, name))
    else:
        colour = colour_in(name) if scheme == "svg" else _x11(name)
    if colour is None:
        raise ValueError(text)
    return colour


def _x11(name: str) -> str | None:
    if grey := re.fullmatch("gr[ae]y(100|[0-9]{1,2})", name):
        return colour_of_channels(*[int(int(grey[1]) * 2.55 + 0.5)] * 3)
    if shade := re.fullmatch("([a-z]+)([1-4])", name):
        row = re.search(rf"\b{shade[1]}((?: \w{{6}}){{4}})", _X11_SHADES)
        return "#" + row[1].split()[int(shade[2]) - 1] if row else None
    if name.startswith("web"):
        return colour_in(name.removeprefix("web"))
    name = name if name in _X11_UNLIKE_CSS else name.removeprefix("x11")
    return _X11_UNLIKE_CSS.get(name) or colour_in(name)


@cache
def _brewer() -> dict[tuple[str, str], str | None]:
    """By a scheme such as blues9 and a number from 1."""
    import colorbrewer  # type: ignore[import-untyped]

    return {
        (f"{family.lower()}{size}", str(number)): colour_of_channels(*channels)
        for family, schemes in vars(colorbrewer).items()
        if isinstance(schemes, dict) and not family.startswith("_")
        for size, colours in schemes.items()
        for number, channels in enumerate(colours, 1)
    }
