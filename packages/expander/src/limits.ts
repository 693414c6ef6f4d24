/** The most that a class may have. Past these, the checker gives up on its builder. */
export const LIMITS = { fields: 500, levels: 30 };
