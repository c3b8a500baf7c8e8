import { type ReactNode, useMemo } from "react";
import { orRefusal, VolterraError } from "../../engine/errors.ts";
import type { Study } from "../../engine/format.ts";
import { snapshotOf } from "../../store/lesson.ts";
import { addressOf } from "../../store/link.ts";
import { checkSnapshot } from "../../store/snapshot.ts";
import { useStudy } from "../../store/study.ts";
import { Dialog } from "../controls/dialog.tsx";
import { Notice } from "../controls/notice.tsx";
import { CopyField } from "./copy-field.tsx";
import { QrCode } from "./qr-code.tsx";
import { RecentWork } from "./recent-work.tsx";
import { StudyFiles } from "./study-files.tsx";
import "./share.css";

const FRAME_HEIGHT = 720;
const LOCAL_HOSTS = ["localhost", "127.0.0.1", "[::1]"];

function linksTo(study: Study): { address: string; frame: string; isLesson: boolean } {
  const snapshot = checkSnapshot(snapshotOf(study));
  const source = addressOf(snapshot, { embed: true }).replaceAll("&", "&amp;");
  return {
    address: addressOf(snapshot),
    frame: `<iframe src="${source}" title="Volterra Explorer" width="100%" height="${FRAME_HEIGHT}" style="border: 0" loading="lazy"></iframe>`,
    isLesson: snapshot.sequence !== undefined,
  };
}

function Links(): ReactNode {
  const study = useStudy((state) => state.study);
  const links = useMemo(() => orRefusal(() => linksTo(study)), [study]);
  if (links instanceof VolterraError) return <Notice tone="warning">{links.message}</Notice>;
  return (
    <section className="share-links">
      <div className="sheet">
        <p className="muted">
          The link holds the whole {links.isLesson ? "lesson" : "study"}, just as you see it. Nothing is uploaded.
        </p>
        <CopyField label="Link" text={links.address} />
        <CopyField label="Embed in a course page" text={links.frame} />
        {LOCAL_HOSTS.includes(location.hostname) && (
          <Notice>
            This page is served from your own computer, so its links open only there. A file opens anywhere.
          </Notice>
        )}
      </div>
      <QrCode address={links.address} />
    </section>
  );
}

export function ShareDialog({ onClose }: { onClose(): void }): ReactNode {
  return (
    <Dialog title="Share" onClose={onClose}>
      <div className="sheet">
        <Links />
        <StudyFiles onOpened={onClose} />
        <RecentWork onOpened={onClose} />
        <p className="muted">
          Volterra Explorer is under the MIT licence. The packages in it have{" "}
          <a href="third-party-licenses.txt" target="_blank" rel="noreferrer">
            licences of their own
          </a>
          .
        </p>
      </div>
    </Dialog>
  );
}
