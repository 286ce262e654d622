export { CodeField, LOST_PHONE } from './code-field.tsx'
export { FailedSignIns } from './failed-sign-ins.tsx'
export { NewPasswordField, PasswordForm } from './password-form.tsx'
export { SignIns } from './sign-ins.tsx'
