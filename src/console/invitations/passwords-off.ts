import { useInvitationSignInOptionsQuery } from '../generated.ts'

/** Whether everybody signs in with single sign-on, so that a link from the console signs nobody in. */
export function usePasswordsOff(): boolean {
  const { data } = useInvitationSignInOptionsQuery({ fetchPolicy: 'no-cache', nextFetchPolicy: 'no-cache' })
  return data?.signInOptions.passwords === false
}
