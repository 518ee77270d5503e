// What the root entry point exports from this folder.
export {};
