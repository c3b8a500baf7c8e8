import "@fontsource/stix-two-text/latin-400.css";

import "./theme.css";
import "./base.css";
import "./controls.css";
