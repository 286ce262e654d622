export { forgetOtherIdentities } from './confirm.ts'
export {
  assertMayGetLink,
  couldStillBeIssued,
  issueLink,
  issueSetUpLink,
  linkUrl,
  workingLink,
} from './links.ts'
export { mailLink } from './mail/mail-link.ts'
export { loadSecondFactor, removeSecondFactor } from './second-factor/second-factor.ts'
export { sessionCookie } from './session-cookie.ts'
export { endSession, startSession } from './sessions.ts'
export { forgetIdentities } from './single-sign-on/identities.ts'
