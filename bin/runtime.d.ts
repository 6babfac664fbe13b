export function fetchNode(parent: string, major: number): { binary: string; source: string };
export function newerNode(needed: string): string;
