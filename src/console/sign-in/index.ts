export { signInAddress } from './return-path.ts'
export { useSignOut } from './sign-out.ts'
