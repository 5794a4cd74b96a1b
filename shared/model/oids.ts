export const ControlOid = {
  pagedResults: '1.2.840.113556.1.4.319',
  manageDsaIt: '2.16.840.1.113730.3.4.2',
  assertion: '1.3.6.1.1.12',
  subentries: '1.3.6.1.4.1.4203.1.10.1',
  passwordPolicy: '1.3.6.1.4.1.42.2.27.8.5.1',
  proxiedAuthorization: '2.16.840.1.113730.3.4.18',
  permissiveModify: '1.2.840.113556.1.4.1413',
  treeDelete: '1.2.840.113556.1.4.805',
  noOp: '1.3.6.1.4.1.4203.666.5.2',
  relax: '1.3.6.1.4.1.4203.666.5.12',
  dontUseCopy: '1.3.6.1.1.22',
} as const;

export const ExtensionOid = {
  startTls: '1.3.6.1.4.1.1466.20037',
  whoAmI: '1.3.6.1.4.1.4203.1.11.3',
  passwordModify: '1.3.6.1.4.1.4203.1.11.1',
} as const;
