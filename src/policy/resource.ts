import type { Policy } from './policy.ts'

/** One thing that a role can be limited to, by your application's own id for it. */
export interface Resource<Type extends string = string> {
  readonly type: Type
  readonly id: string | number
}

/** Every type of resource that a policy declares. */
export type ResourceType<P extends Policy> = keyof NonNullable<P['resources']> & string

type TypeOf<P extends Policy, Name> = Name extends keyof P['permissions']
  ? NonNullable<P['permissions'][Name]['on']>
  : never

type OnNone<P extends Policy, Name> = Name extends string
  ? [TypeOf<P, Name>] extends [never]
    ? Name
    : string extends TypeOf<P, Name>
      ? Name
      : never
  : never

type IsSeveral<Type, All = Type> = Type extends unknown ? ([All] extends [Type] ? false : true) : never

/**
 * The resource that these permissions can be checked on. Where there is none, it is a sentence that says why,
 * so that the compiler's error does. A policy whose permissions are not known takes any resource.
 */
export type ResourceFor<P extends Policy, Name extends string> = string extends keyof P['permissions']
  ? Resource
  : [OnNone<P, Name>] extends [never]
    ? true extends IsSeveral<TypeOf<P, Name>>
      ? 'These permissions are on different types of resource, so check them one by one'
      : Resource<TypeOf<P, Name>>
    : `${OnNone<P, Name>} is on no type of resource, so check it without one`

/** The permissions of a policy that are on a type of resource. */
export type ResourcePermission<P extends Policy> = string extends keyof P['permissions']
  ? string
  : Exclude<keyof P['permissions'] & string, OnNone<P, keyof P['permissions']>>
