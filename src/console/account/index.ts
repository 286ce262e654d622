export { CodeField, LOST_PHONE } from './code-field.tsx'
export { NewPasswordField, PasswordForm } from './password-form.tsx'
export { SignIns } from './sign-ins.tsx'
