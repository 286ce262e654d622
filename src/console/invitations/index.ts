export { InvitationNotice } from './invitation-notice.tsx'
export { InviteButton } from './invite-button.tsx'
export { ResetSignInDialog } from './reset-sign-in-dialog.tsx'
export { SignInLinkDialog } from './sign-in-link-dialog.tsx'
