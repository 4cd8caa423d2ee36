const counted = (number, noun) => `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;

// Rounding never makes a part look like all, or like nothing.
const percent = (share) => `${(share < 1 ? Math.min(Math.max(100 * share, 0.1), 99.9) : 100).toFixed(1)}%`;

// The folder that all documents lie in tells none of them apart.
const commonFolder = data.documents
  .map(({ name }) => name.slice(0, name.lastIndexOf("/") + 1))
  .reduce((common, folder) => {
    while (!folder.startsWith(common)) common = common.replace(/[^/]*\/$/, "");
    return common;
  }, data.documents[0]?.name.replace(/[^/]*$/, "") ?? "");

const shortName = (number) => data.documents[number].name.slice(commonFolder.length);
