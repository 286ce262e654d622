import { type Feature, useFeaturesInUseQuery } from '../generated.ts'

/** What the company has begun to use, as far as the viewer may see. Undefined until known, and null if it failed. */
export function useFeaturesInUse(): readonly Feature[] | null | undefined {
  const { data, previousData, loading } = useFeaturesInUseQuery({ fetchPolicy: 'cache-first' })
  return (data ?? previousData)?.featuresInUse ?? (loading ? undefined : null)
}
