/** Text that a spreadsheet could take for a formula. The CSV libraries' own patterns miss one that follows spaces. */
export const FORMULA = /^\s*[=+\-@＝＋－＠\t\r]/;
