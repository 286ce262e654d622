import { chromium } from '@playwright/test'
import { onTestFinished } from 'vitest'
import { chromiumPath } from '../browsers.ts'

/** A browser that closes with the test, and the errors that its pages have logged or thrown. */
export async function openBrowser(args: string[] = []) {
  const browser = await chromium.launch({ executablePath: chromiumPath, args })
  onTestFinished(() => browser.close())
  const context = await browser.newContext()
  const errors: string[] = []
  context.on('weberror', (error) => errors.push(error.error().message))
  context.on('console', (message) => message.type() === 'error' && errors.push(message.text()))
  return { context, errors }
}
