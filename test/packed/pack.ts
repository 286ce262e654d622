import { checkout, run } from './project.ts'

export async function setup() {
  await run(checkout, 'npm', ['run', 'package'])
}
