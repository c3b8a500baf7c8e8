import "@fontsource/stix-two-text/latin-400.css";
import "@fontsource/stix-two-text/latin-400-italic.css";
import "./theme.css";
import "./base.css";
import "./controls.css";
