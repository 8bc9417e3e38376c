import { type Check, isJobOf } from "../check";

const BY_PATTERN = ["Client", "Volume", "Job", "SqlQuery"];

export const missingSelection: Check = ({ jobs, report }) => {
  for (const job of jobs.filter((each) => isJobOf(each, "Copy", "Migrate"))) {
    const type = job.text("selectionType") ?? "";
    if (job.lacks("selectionType")) {
      report("missing-selection", job, "it has no selectionType, so it cannot choose any job.");
    } else if (
      BY_PATTERN.includes(type) &&
      job.knows("selectionPattern") &&
      !job.text("selectionPattern")
    ) {
      report(
        "missing-selection",
        job,
        `the selectionType ${type} needs a selectionPattern, and fails without one.`,
      );
    }
  }
};
