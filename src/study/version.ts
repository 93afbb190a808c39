export const FORMAT = 'vantage-study';
/** Any change to the schema needs a new version, a step in `migrations.ts`, and frozen files in `fixtures`. */
export const VERSION = 5;
