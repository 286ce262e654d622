import type { defaultPolicy } from './default-policy.ts'
import type { PermissionName } from './policy.ts'

type PascalCase<Name extends string> = Name extends `${infer Word}_${infer Rest}`
  ? `${Capitalize<Word>}${PascalCase<Rest>}`
  : Capitalize<Name>

/** A permission of the default policy. */
export type PermissionType = PermissionName<typeof defaultPolicy>

/** The default policy's permissions, named as GraphQL Code Generator names an enum's values. */
export const PermissionType = {
  ExportRecords: 'export_records',
  InviteUsers: 'invite_users',
  ManageApiTokens: 'manage_api_tokens',
  ManageRoles: 'manage_roles',
  StartHiringRequest: 'start_hiring_request',
  UpdateCompanyProfile: 'update_company_profile',
  UpdateCompanyUserPermissions: 'update_company_user_permissions',
  UpdatePersonalAccount: 'update_personal_account',
  UpdateRecords: 'update_records',
  ViewAuditLog: 'view_audit_log',
  ViewBillingMethod: 'view_billing_method',
  ViewCompanyProfile: 'view_company_profile',
  ViewDocumentsSummary: 'view_documents_summary',
  ViewHiringDashboard: 'view_hiring_dashboard',
  ViewOrders: 'view_orders',
  ViewPremiumContent: 'view_premium_content',
  ViewSalesReport: 'view_sales_report',
  ViewUsers: 'view_users',
} as const satisfies { [Name in PermissionType as PascalCase<Name>]: Name }
