"""A function that uses the supplied module, for progress, a warning and several outputs."""

import csv
from collections import defaultdict
from pathlib import Path

from toolcrib import Output, output, progress, warn


def machine_hours(job_log: Path) -> list[Output]:
    """Adds up the hours of each machine.

    Args:
        job_log: A CSV file with the columns Machine and Minutes, in whole minutes.

    @icon clock
    @sample {"job_log": "samples/job-log.csv"}
    """
    with job_log.open(encoding="utf-8-sig", newline="") as file:
        reader = csv.DictReader(file, restval="")
        if not {"Machine", "Minutes"} <= set(reader.fieldnames or []):
            raise ValueError("The file needs the columns Machine and Minutes, with commas between them.")
        jobs = list(reader)

    minutes: dict[str, int] = defaultdict(int)
    for number, job in enumerate(jobs, start=1):
        progress(f"Job {number} of {len(jobs)}", number / len(jobs))
        if job["Minutes"].strip().isdecimal() and None not in job:
            # " laser" and "LASER" are one machine.
            minutes[job["Machine"].strip(" .").capitalize()] += int(job["Minutes"])
        else:
            warn(f"Job {number} was left out: its minutes are not a whole number.")

    rows = [{"Machine": machine, "Hours": total / 60} for machine, total in sorted(minutes.items())]
    return [
        output.table(rows, formats={"Hours": "0.00"}),
        output.chart("bar", rows, x="Machine", y="Hours"),
    ]
