import { create } from 'zustand';
import { preferences } from '../storage/preferences.ts';

export const THEMES = ['System', 'Light', 'Dark'] as const;
type Theme = (typeof THEMES)[number];

const systemDark = matchMedia('(prefers-color-scheme: dark)');

export const useColorScheme = create<{ theme: Theme; dark: boolean }>(() => ({
  theme: 'System',
  dark: false,
}));

function apply(theme: Theme): void {
  const dark = theme === 'System' ? systemDark.matches : theme === 'Dark';
  document.documentElement.dataset.theme = dark ? 'dark' : 'light';
  useColorScheme.setState({ theme, dark });
}

export function chooseTheme(theme: Theme): void {
  preferences.setItem('theme', theme);
  apply(theme);
}

export function startColorScheme(): void {
  apply(THEMES.find((theme) => theme === preferences.getItem('theme')) ?? 'System');
  systemDark.addEventListener('change', () => apply(useColorScheme.getState().theme));
}
