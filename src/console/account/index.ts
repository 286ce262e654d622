export { NewPasswordField, PasswordForm } from './password-form.tsx'
