from fractions import Fraction

from fewslopes import Drawing


def stretch(drawing: Drawing, *, factor: Fraction = Fraction(2)) -> Drawing:
    return drawing.with_positions({v: (factor * x, y) for v, (x, y) in drawing.positions.items()})
