import { assertObjectType } from 'graphql'
import type { Plugin } from 'graphql-yoga'
import type { Context, Visit } from '../../src/api/index.ts'

/** No directory can reach the preview, so it shows an address like a real server's in place of its own. */
export const exampleDirectoryAddress: Plugin<Context, Visit> = {
  onSchemaChange({ schema }): void {
    const { url } = assertObjectType(schema.getType('Directory')).getFields()
    if (url) url.resolve = () => 'https://roledesk.example.com/scim/v2'
  },
}
