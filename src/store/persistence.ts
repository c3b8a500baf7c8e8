export function startPersistence(): void {}
