/** A test keeps this equal to package.json's. Importing that file would put all of it into the bundle. */
export const VERSION = "1.0.0";
