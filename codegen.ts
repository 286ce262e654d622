import type { CodegenConfig } from '@graphql-codegen/cli'
import { permissionEnum } from './src/api/graphql/permission-enum.ts'
import { defaultPolicy } from './src/policy/index.ts'

const scalars = { DateTime: 'string', Date: 'string', Decimal: 'string' }

function hooksFor(folder: string): CodegenConfig['generates'][string] {
  return {
    documents: `${folder}/**/*.graphql`,
    // The plugin mistypes its suspense overloads for Apollo Client 4. Callers are still checked.
    plugins: [{ add: { content: '// @ts-nocheck' } }, 'typescript-operations', 'typescript-react-apollo'],
    config: {
      scalars,
      enumType: 'const',
      useTypeImports: true,
      documentMode: 'documentNode',
      addDocBlocks: false,
      apolloReactCommonImportFrom: '@apollo/client/react',
      apolloReactHooksImportFrom: '@apollo/client/react',
      withMutationFn: false,
      withMutationOptionsType: false,
      withResultType: false,
    },
  }
}

const config: CodegenConfig = {
  schema: ['src/api/**/*.graphql', permissionEnum(defaultPolicy)],
  ignoreNoDocuments: true,
  generates: {
    'src/console/generated.ts': hooksFor('src/console'),
    'src/permissions/generated.ts': hooksFor('src/permissions'),
    'src/api/generated.ts': {
      plugins: ['typescript', 'typescript-resolvers'],
      config: {
        scalars: { ...scalars, DateTime: 'number' },
        enumsAsTypes: true,
        useTypeImports: true,
        contextType: './graphql/context.ts#Context',
        // A company's policy decides these names at start, so the server cannot know them here.
        enumValues: { PermissionType: './access/holdings.ts#PermissionType' },
        mapperTypeSuffix: 'Source',
        mappers: {},
      },
    },
  },
}

export default config
