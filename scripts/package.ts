// Writes two tarballs to packages/: the whole product, and its library alone.
import { execSync } from 'node:child_process'
import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs'
import product from '../package.json' with { type: 'json' }

const { version, license, type, engines, exports, dependencies } = product
const peers = { ...product.peerDependencies, graphql: '^16.8.0', dataloader: dependencies.dataloader }

const kit = {
  name: 'roledesk-kit',
  version,
  description:
    "Roledesk's library without its server: a typed Table, permission components and resolver guards.",
  license,
  type,
  engines,
  sideEffects: ['*.css'],
  exports,
  // All optional, so that each entry point costs only what it imports.
  peerDependencies: peers,
  peerDependenciesMeta: Object.fromEntries(Object.keys(peers).map((name) => [name, { optional: true }])),
}

const readme = `# roledesk-kit

${kit.description}

| import | gives | install beside it |
| --- | --- | --- |
| \`roledesk-kit/table\` | \`Table\` (optional styles: \`roledesk-kit/table.css\`) | react |
| \`roledesk-kit/permissions\` | \`PermissionsQuery\`, \`usePermissions\`, \`followAccess\` | react, @apollo/client |
| \`roledesk-kit/policy\` | \`definePolicy\`, \`permissionsOf\` | nothing |
| \`roledesk-kit/resolvers\` | guards, selections, projections, loaders, \`createClient\` | graphql, dataloader |

The manual is in this package's \`docs\` folder.
`

const staging = 'packages/kit'
const contents = ['dist/library', 'LICENSE', 'docs/table.md', 'docs/permissions.md', 'docs/resolvers.md']

rmSync('packages', { recursive: true, force: true })
mkdirSync(staging, { recursive: true })
// Packing builds, through the `prepare` script.
execSync('npm pack --pack-destination packages --loglevel warn', { stdio: 'inherit' })

for (const path of contents) cpSync(path, `${staging}/${path}`, { recursive: true })
writeFileSync(`${staging}/package.json`, `${JSON.stringify(kit, null, 2)}\n`)
writeFileSync(`${staging}/README.md`, readme)
execSync('npm pack --pack-destination .. --loglevel warn', { cwd: staging, stdio: 'inherit' })
rmSync(staging, { recursive: true })
