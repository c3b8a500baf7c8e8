import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { startPersistence } from "./store/persistence.ts";
import "./ui/styles/index.ts";
import { App } from "./ui/app/app.tsx";
import { registerOffline } from "./ui/offline/register.ts";

// The study in the address must be in the store before the first job is asked for.
startPersistence();

createRoot(document.getElementById("root")!).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
registerOffline();
