/**
 * Whether this is the `npm install` that npm runs in a throw-away clone, to build the package for an app that depends
 * on its git URL. npm sets the variable for that run, to keep it from preparing the same URL again.
 */
export const isGitInstall = Boolean(process.env._PACOTE_NO_PREPARE_) && process.env.INIT_CWD === process.cwd();
