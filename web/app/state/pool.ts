import { createPool } from '../../workers/browser.ts';

/** The workers that every fit on the page shares. */
export const pool = createPool();
