// How programs use each exported type. Unless it is named here they both make and read it, so it may gain optional
// members and nothing else.

/** Programs only hand these over, so they may accept more. */
const MADE =
  /(?<!^User|^Fetch)Options$|Definition$|Props$|^(ServiceRef|ServiceModule|Migrations?|Grant|DownloadContent|DownloadChunk|RuleVerdict|Content|FormType|LinkTable|GridChanges|LoginFunctions|RepositoryFunctions|OutputColumn|OutputTable)$/;

/** Only the library makes these, so they may gain any member. */
const READ =
  /(Detail|Context|Info|Change|Snapshot)$|^(Model|Field|FullRepository|SqlRepository|SqlSource|Service|Need|UserOptions|EventBus|TaskQueue|LoginSession|LoginHandler|NotificationHandle|DragBinding|DragOffer|UploadEntry|DownloadProgress|DownloadOutput|ParsedTable|TableColumn|TableProblem|ServicesStatus|AccessRequest|PendingWrite|IncomingFile|OutgoingFile|ReceivedFile|ReceivedUpload)$/;

export function directionsOf(name: string) {
  return { isMade: !READ.test(name), isRead: !MADE.test(name) };
}
