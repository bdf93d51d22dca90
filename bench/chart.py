"""Draws speed-ups as an SVG bar chart, on a logarithmic scale."""

import math
import statistics
from html import escape

WIDTH, LEFT, RIGHT, TOP, ROW, GAP = 760, 190, 60, 60, 17, 12
MOST_BARS = 15  # A larger group shows this many, evenly spread from its fastest to its slowest.
COLORS = ["#3b7dd8", "#2a9d76", "#d9822b", "#7d8590", "#9161c9", "#8c6d31", "#c2455f"]
STYLE = "text{font:12px sans-serif;fill:#24292f}.head{font-weight:bold}.end{text-anchor:end}" \
        ".tick{text-anchor:middle;fill:#57606a}"


def text(x: float, y: float, words: str, style: str = "") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" class="{style}">{escape(words)}</text>'


def shown_bars(speedups: dict[str, float]) -> list[tuple[str, float]]:
    bars = sorted(speedups.items(), key=lambda bar: -bar[1])
    if len(bars) <= MOST_BARS:
        return bars
    return [bars[round(i * (len(bars) - 1) / (MOST_BARS - 1))] for i in range(MOST_BARS)]


def draw(title: str, groups: dict[str, dict[str, float]]) -> str:
    values = [value for group in groups.values() for value in group.values()]
    low, high = math.log(min(1, *values)), math.log(max(2, *values))

    def x_of(value: float) -> float:
        return LEFT + (WIDTH - LEFT - RIGHT) * (math.log(value) - low) / (high - low)

    shapes, y = [], TOP
    for (group, speedups), color in zip(groups.items(), COLORS):
        bars = shown_bars(speedups)
        sample = f" ({len(bars)} of {len(speedups)})" if len(bars) < len(speedups) else ""
        mean = statistics.geometric_mean(speedups.values())
        shapes.append(text(12, y, f"{group}{sample}: {mean:.1f}×", "head"))
        for name, value in bars:
            y += ROW
            start, end = sorted([x_of(1), x_of(value)])
            shapes += [text(LEFT - 8, y, name, "end"),
                       f'<rect x="{start:.0f}" y="{y - 10}" width="{end - start:.0f}" height="12" '
                       f'fill="{color}"/>',
                       text(end + 6, y, f"{value:.1f}×")]
        y += ROW + GAP

    ticks = [step * 10.0 ** power for power in range(-2, 4) for step in (1, 2, 5)]
    grid = [f'<path d="M{x_of(tick):.0f} {TOP - 8}V{y - ROW}" stroke="#d8dee4"/>'
            + text(x_of(tick), TOP - 14, f"{tick:g}×", "tick")
            for tick in ticks if low <= math.log(tick) <= high]
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{y}">',
        f"<style>{STYLE}</style>", f'<rect width="{WIDTH}" height="{y}" fill="#fff"/>',
        text(12, 22, title, "head"), *grid, *shapes, "</svg>\n"])
