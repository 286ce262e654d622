export { InvitationNotice } from './invitation-notice.tsx'
export { InviteButton } from './invite-button.tsx'
export { SignInLinkDialog } from './sign-in-link-dialog.tsx'
