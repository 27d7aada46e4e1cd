import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);

// src/support/notice.ts
var NOT_MODELLED = "not-modelled";
var UserError = class extends Error {
  name = "UserError";
};
var InputError = class extends UserError {
  constructor(notices) {
    super(notices.map(describeNotice).join("\n"));
    this.notices = notices;
  }
  notices;
  name = "InputError";
};
function describeNotice({ file, line, message }) {
  if (file === void 0) return message;
  return `${file}${line === void 0 ? "" : `:${line}`}: ${message}`;
}

export {
  NOT_MODELLED,
  UserError,
  InputError,
  describeNotice
};
