// The page's copy of one unit's objects: each is its contact, or its alert until the contact has come.

/** As many as a unit serves, and some more. */
const MAX_OBJECTS = 12000;

export const objects = {
  /** Which start of which monitor, and which unit, the copy is of. */
  list: "",
  revision: 0,
  byKey: new Map(),
  /** The newest first. */
  all: [],
  /** Alarms below this number are acknowledged. */
  oldestAlarm: 0,
};

export const keyOf = ({ run, id }) => `${run}/${id}`;

export const isRinging = (object) => object.alarm >= objects.oldestAlarm;

export function takeChanges({ monitor, unit, alarm }) {
  const list = `${monitor}/${unit?.name ?? ""}`;
  if (list !== objects.list) {
    Object.assign(objects, { list, revision: 0, byKey: new Map(), all: [] });
  }
  objects.oldestAlarm = alarm.oldest;
  if (!(unit?.changedObjects.length > 0)) {
    return;
  }
  for (const { revision, alarm: number, identified, message } of unit.changedObjects) {
    objects.byKey.set(keyOf(message), { ...message, key: keyOf(message), alarm: number, identified });
    objects.revision = revision;
  }
  const present = unit.status?.run;
  objects.all = [...objects.byKey.values()].sort((a, b) => (b.run === present) - (a.run === present) || b.id - a.id);
  for (const old of objects.all.splice(MAX_OBJECTS)) {
    objects.byKey.delete(old.key);
  }
}
