/** The column, and its value, by which exports say that their single ages come from groups. */
export const ESTIMATE_MARK = { heading: 'single_ages', value: 'estimated' };
