import './react-shortcuts.ts'
import '@testing-library/jest-dom/vitest'
import './dom-shortcuts.ts'
import { format } from 'node:util'
import { cleanup, configure } from '@testing-library/react'
import { afterAll, afterEach, beforeEach, expect, vi } from 'vitest'

configure({ asyncUtilTimeout: 15_000 })

let complaints: string[] = []

beforeEach(() => {
  complaints = []
  vi.spyOn(console, 'error').mockImplementation((...parts) => complaints.push(format(...parts)))
})

afterEach(() => {
  cleanup()
  sessionStorage.clear()
  localStorage.clear()
  expect(complaints, 'console.error was called').toEqual([])
})

// Code that a page began to fetch must arrive while there is still a window for it to run in.
afterAll(() => vi.dynamicImportSettled())
