const KEY = 'roledesk.theme'

/** Light, dark, or whichever the system uses. */
export type Theme = 'system' | 'light' | 'dark'

/** The theme last chosen in this browser. */
export function storedTheme(): Theme {
  try {
    const theme = localStorage.getItem(KEY)
    return theme === 'light' || theme === 'dark' ? theme : 'system'
  } catch {
    return 'system'
  }
}

/** Switches the tokens to a theme, and remembers it. */
export function applyTheme(theme: Theme): void {
  document.documentElement.dataset.theme = theme
  try {
    localStorage.setItem(KEY, theme)
  } catch {
    // Where storage is blocked, the choice lasts until the next reload.
  }
}
