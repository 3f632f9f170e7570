/** What a user can do to the record at a path, in alphabetical order. */
export const actionsAt = async (user, path) => (await user.get(path)).actions.toSorted();

/** What a service lists for a user to approve of one record: one item, or none. */
export const waitingIn =
  (service) =>
  async (user, { id }) =>
    (await user.list(`/v1/ops/${service}/approvals`)).filter((item) => item.id === id);

/** The `versions` of a request that approves many records, each as it was read. */
export const versionsOf = (records) =>
  Object.fromEntries(records.map(({ id, approval }) => [id, approval.approve.split('=')[1]]));
