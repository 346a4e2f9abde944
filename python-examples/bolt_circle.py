"""A command-line script. Its arguments make the form, and what it prints is the result.

@icon ruler
@sample {"diameter": 100, "holes": 4}
"""

import argparse
import math


def main() -> None:
    parser = argparse.ArgumentParser(description="Lists the positions of holes on a circle.")
    parser.add_argument("diameter", type=float, help="Of the circle through the holes, in millimetres.")
    parser.add_argument("--holes", type=int, default=6, help="How many, evenly spaced.")
    parser.add_argument("--start", type=float, default=0, help="The angle of the first hole, in degrees.")
    parser.add_argument("--format", choices=["list", "g-code"], default="list")
    parser.add_argument("--clockwise", action="store_true")
    args = parser.parse_args()
    if args.holes < 1 or args.diameter <= 0:
        parser.error("the diameter and the number of holes must be above 0")

    step = (-360 if args.clockwise else 360) / args.holes
    for hole in range(args.holes):
        angle = math.radians(args.start + hole * step)
        # Adding zero turns -0.0 into 0.0.
        x, y = (round(args.diameter / 2 * side(angle), 3) + 0.0 for side in (math.cos, math.sin))
        print(f"X{x:.3f} Y{y:.3f}" if args.format == "g-code" else f"{hole + 1:>3} {x:>10.3f} {y:>10.3f}")


if __name__ == "__main__":
    main()
