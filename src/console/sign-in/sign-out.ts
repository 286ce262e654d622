import { useSignOutMutation } from '../generated.ts'
import { useToast } from '../ui/toast.tsx'
import { useRestart } from '../ui/viewer.ts'

/** Gives the function that signs the viewer out, or says why it could not. */
export function useSignOut(): () => Promise<void> {
  const [signOut] = useSignOutMutation()
  const restart = useRestart()
  const toast = useToast()
  return () => signOut().then(() => restart('/sign-in'), toast.fail)
}
