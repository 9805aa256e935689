<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="cs" sourcelanguage="en">
  <!-- Model-translated from the English, and not yet checked by a Czech dispatcher. -->
  <context>
    <name>perron</name>
    <message>
      <location filename="../../railway/capacity/figures.py" />
      <source>Passengers in the bottleneck</source>
      <translation>Cestující v úzkém místě</translation>
    </message>
    <message>
      <location filename="../../railway/capacity/figures.py" />
      <source>Passengers on the service</source>
      <translation>Cestující na lince</translation>
    </message>
    <message>
      <location filename="../../railway/capacity/figures.py" />
      <source>Use of line speed</source>
      <translation>Využití traťové rychlosti</translation>
    </message>
    <message>
      <location filename="../../railway/capacity/figures.py" />
      <source>Connections</source>
      <translation>Přípoje</translation>
    </message>
    <message>
      <location filename="../../railway/capacity/figures.py" />
      <source>Time against the car</source>
      <translation>Čas proti autu</translation>
    </message>
    <message>
      <location filename="../../railway/capacity/model.py" />
      <source>there is no service {name}</source>
      <translation>linka {name} neexistuje</translation>
    </message>
    <message>
      <location filename="../../railway/capacity/model.py" />
      <source>at least one criterion must stay</source>
      <translation>musí zůstat alespoň jedno kritérium</translation>
    </message>
    <message>
      <location filename="../../railway/capacity/model.py" />
      <source>there is no criterion {name}</source>
      <translation>kritérium {name} neexistuje</translation>
    </message>
    <message>
      <location filename="../../railway/clock.py" />
      <source>further notice</source>
      <translation>odvolání</translation>
    </message>
    <message>
      <location filename="../../railway/errors.py" />
      <source>row {row}</source>
      <translation>řádek {row}</translation>
    </message>
    <message>
      <location filename="../../railway/errors.py" />
      <source>column {column}</source>
      <translation>sloupec {column}</translation>
    </message>
    <message>
      <location filename="../../railway/errors.py" />
      <source>{cause} (nearest: {names})</source>
      <translation>{cause} (nejbližší: {names})</translation>
    </message>
    <message>
      <location filename="../../railway/inference/connections.py" />
      <source>The feed bars these changes or leaves too little time, so they are no connections</source>
      <translation>Zdroj dat tyto přestupy vylučuje nebo na ně nenechává dost času, a tak nejsou přípoji</translation>
    </message>
    <message>
      <location filename="../../railway/inference/connections.py" />
      <source>The feed lists no connections here.</source>
      <translation>Zdroj zde neuvádí žádné přípoje.</translation>
    </message>
    <message>
      <location filename="../../railway/inference/connections.py" />
      <source>These connections come from the feed, and get the usual waiting time</source>
      <translation>Tyto přípoje pocházejí ze zdroje dat a platí pro ně obvyklá čekací doba</translation>
    </message>
    <message>
      <location filename="../../railway/inference/connections.py" />
      <source>Transfer times are shortened where these connections need it</source>
      <translation>Přestupní doby jsou zkráceny tam, kde to tyto přípoje vyžadují</translation>
    </message>
    <message>
      <location filename="../../railway/inference/dwells.py" />
      <source>When late, these trains are taken to stop for only {least} min, or {reversal} min to reverse</source>
      <translation>Předpokládá se, že tyto vlaky při zpoždění pobudou jen {least} min, při úvrati {reversal} min</translation>
    </message>
    <message>
      <location filename="../../railway/inference/handovers.py" />
      <source>As the feed says, these trains run on under a new number</source>
      <translation>Podle zdroje dat pokračují tyto vlaky pod novým číslem</translation>
    </message>
    <message>
      <location filename="../../railway/inference/handovers.py" />
      <source>As the feed says, these trains split, join or run coupled</source>
      <translation>Podle zdroje se tyto vlaky dělí, spojují nebo jedou spojené</translation>
    </message>
    <message>
      <location filename="../../railway/inference/handovers.py" />
      <source>The feed links these trains, but their stock cannot wait on one track, so it is taken to be shunted</source>
      <translation>Zdroj tyto vlaky váže, ale jejich souprava nemůže čekat na jedné koleji, a tak se předpokládá posun</translation>
    </message>
    <message>
      <location filename="../../railway/inference/handovers.py" />
      <source>A train that ends is taken to form the next that starts from its track</source>
      <translation>Předpokládá se obrat končícího vlaku na další vlak výchozí z téže koleje</translation>
    </message>
    <message>
      <location filename="../../railway/inference/handovers.py" />
      <source>With no tracks to go by, a train that starts is taken to be formed from the last that ended in time, of its own route if there is one</source>
      <translation>Koleje nejsou známy, a tak se výchozímu vlaku přiděluje souprava posledního včas končícího vlaku, pokud možno téže linky</translation>
    </message>
    <message>
      <location filename="../../railway/inference/handovers.py" />
      <source>Trains that stand on one track together are taken to split or join</source>
      <translation>U vlaků stojících společně na jedné koleji se předpokládá dělení nebo spojování</translation>
    </message>
    <message>
      <location filename="../../railway/inference/handovers.py" />
      <source>These guessed turnrounds join trains of different categories, so check them first</source>
      <translation>Tyto odhadnuté obraty spojují vlaky různých kategorií, proto je zkontrolujte jako první</translation>
    </message>
    <message>
      <location filename="../../railway/inference/islands.py" />
      <source>Trains pass each other at these platforms, so each is taken to have two tracks</source>
      <translation>U těchto nástupišť se vlaky křižují nebo předjíždějí, a tak se u každého předpokládají dvě koleje</translation>
    </message>
    <message>
      <location filename="../../railway/inference/line_tracks.py" />
      <source>Line tracks follow the timetable's line codes, and a train with none takes the usual one of its platform</source>
      <translation>Traťové koleje se řídí kódy z jízdního řádu a vlak bez kódu jede po koleji obvyklé pro své nástupiště</translation>
    </message>
    <message>
      <location filename="../../railway/inference/line_tracks.py" />
      <source>Each line is taken to have a track in and a track out: none is single track.</source>
      <translation>U každé trati se předpokládá vjezdová a odjezdová kolej: žádná není jednokolejná.</translation>
    </message>
    <message>
      <location filename="../../railway/inference/line_tracks.py" />
      <source>These lines need several pairs of tracks, among which trains may be diverted</source>
      <translation>Tyto trati potřebují více párů kolejí, mezi nimiž lze vlaky odklánět</translation>
    </message>
    <message>
      <location filename="../../railway/inference/line_tracks.py" />
      <source>Headways are the longest that the published day allows, in minutes</source>
      <translation>Následná mezidobí jsou nejdelší, jaká zveřejněný den dovoluje, v minutách</translation>
    </message>
    <message>
      <location filename="../../railway/inference/lines.py" />
      <source>Lines are named after their first stop, and placed by coordinates</source>
      <translation>Tratě jsou pojmenovány po první zastávce a umístěny podle souřadnic</translation>
    </message>
    <message>
      <location filename="../../railway/inference/lines.py" />
      <source>Lines are named after their first stop, and their sides may be swapped</source>
      <translation>Tratě se jmenují podle první zastávky a jejich strany mohou být prohozené</translation>
    </message>
    <message>
      <location filename="../../railway/inference/lines.py" />
      <source>Trains that skip stops are taken to use the line of those that call</source>
      <translation>U projíždějících vlaků se předpokládá stejná trať jako u zastavujících</translation>
    </message>
    <message>
      <location filename="../../railway/inference/margins.py" />
      <source>Margins are fitted to the timetable: {approach} min to approach, {clearing} min to clear, and {stay} min at the platform for a train that starts or ends.</source>
      <translation>Intervaly jsou přizpůsobeny jízdnímu řádu: {approach} min na vjezd, {clearing} min na uvolnění a {stay} min u nástupiště pro výchozí nebo končící vlak.</translation>
    </message>
    <message>
      <location filename="../../railway/inference/margins.py" />
      <source>These conflicts remain in the published day</source>
      <translation>Ve zveřejněném jízdním řádu zůstávají tyto konflikty</translation>
    </message>
    <message>
      <location filename="../../railway/inference/merging.py" />
      <source>the sources are in different time zones: {zones}</source>
      <translation>zdroje jsou v různých časových pásmech: {zones}</translation>
    </message>
    <message>
      <location filename="../../railway/inference/merging.py" />
      <source>These are taken to be one station</source>
      <translation>Tyto se považují za jednu stanici</translation>
    </message>
    <message>
      <location filename="../../railway/inference/merging.py" />
      <source>These trains are in several sources, and are taken from the first</source>
      <translation>Tyto vlaky jsou ve více zdrojích a berou se z prvního</translation>
    </message>
    <message>
      <location filename="../../railway/inference/merging.py" />
      <source>Several sources use these ids for different things, so a live feed finds only the first source's by them</source>
      <translation>Více zdrojů používá tyto identifikátory pro různé věci, a živá data tak podle nich najdou jen ty z prvního zdroje</translation>
    </message>
    <message>
      <location filename="../../railway/inference/station.py" />
      <source>These categories carry no passengers, so their delays count half</source>
      <translation>Tyto kategorie nevezou cestující, a jejich zpoždění se proto počítá z poloviny</translation>
    </message>
    <message>
      <location filename="../../railway/inference/station.py" />
      <source>Imported from {feed}. Lines, platforms, stock and margins are inferred.</source>
      <translation>Importováno z {feed}. Tratě, nástupiště, oběhy souprav a provozní intervaly jsou odvozené.</translation>
    </message>
    <message>
      <location filename="../../railway/inference/stock_types.py" />
      <source>The trains of one route are taken to have one type of stock</source>
      <translation>U vlaků jedné linky se předpokládá jeden typ soupravy</translation>
    </message>
    <message>
      <location filename="../../railway/inference/tracks.py" />
      <source>The feed names no tracks, so each stop of the station is taken to be one</source>
      <translation>Zdroj neuvádí koleje, za kolej se tedy považuje každé stanoviště ve stanici</translation>
    </message>
    <message>
      <location filename="../../railway/inference/tracks.py" />
      <source>The feed gives these trains no track, so Perron picks one</source>
      <translation>Zdroj u těchto vlaků neuvádí kolej, vybere ji tedy Perron</translation>
    </message>
    <message>
      <location filename="../../railway/inference/tracks.py" />
      <source>The feed lists the tracks but gives no train one, so Perron picks them.</source>
      <translation>Zdroj dat koleje uvádí, ale žádnému vlaku kolej neurčuje, a tak je vybírá Perron.</translation>
    </message>
    <message>
      <location filename="../../railway/inference/tracks.py" />
      <source>The feed names no tracks. {n} are assumed, enough for the timetable.</source>
      <translation>Zdroj neuvádí koleje. Předpokládaný počet, který jízdnímu řádu stačí: {n}.</translation>
    </message>
    <message>
      <location filename="../../railway/inference/tracks.py" />
      <source>These are taken to be sectors of a track</source>
      <translation>Tyto koleje se považují za sektory jiné koleje</translation>
    </message>
    <message>
      <location filename="../../railway/inference/tracks.py" />
      <source>Tracks with neighbouring numbers are taken to share an island platform</source>
      <translation>U kolejí se sousedními čísly se předpokládá společné ostrovní nástupiště</translation>
    </message>
    <message>
      <location filename="../../railway/inference/tracks.py" />
      <source>Only tracks that the day's trains use are listed. The feed gives no lengths, and every track is taken to reach every line.</source>
      <translation>Uvedeny jsou jen koleje, které vlaky toho dne používají. Zdroj neuvádí délky a předpokládá se spojení každé koleje s každou tratí.</translation>
    </message>
    <message>
      <location filename="../../railway/inference/tracks.py" />
      <source>These trains stand on one track at once, so it is taken to be shared</source>
      <translation>Tyto vlaky stojí současně na jedné koleji, a tak se považuje za sdílenou</translation>
    </message>
    <message>
      <location filename="../../railway/inference/transfers.py" />
      <source>The feed gives no transfer times, so the usual ones apply.</source>
      <translation>Zdroj neuvádí přestupní doby, platí tedy obvyklé.</translation>
    </message>
    <message>
      <location filename="../../railway/inference/transfers.py" />
      <source>Transfers take {long} min, or {short} min at one platform, as the feed says.</source>
      <translation>Přestup trvá podle zdroje dat {long} min, u jednoho nástupiště {short} min.</translation>
    </message>
    <message>
      <location filename="../../railway/inference/workings.py" />
      <source>These trains pass without stopping and have no track, so they are left out</source>
      <translation>Tyto vlaky projíždějí a nemají kolej, jsou tedy vynechány</translation>
    </message>
    <message>
      <location filename="../../railway/inference/workings.py" />
      <source>Trips with one number that meet on one track are taken to be one train</source>
      <translation>Spoje se stejným číslem, které se setkají na jedné koleji, se považují za jeden vlak</translation>
    </message>
    <message>
      <location filename="../../railway/inference/workings.py" />
      <source>Trips that end or start here coupled are one train</source>
      <translation>Spoje, které zde končí nebo začínají spojené, jsou jeden vlak</translation>
    </message>
    <message>
      <location filename="../../railway/inference/workings.py" />
      <source>The feed has no time for these trains here, so it is estimated from other stops</source>
      <translation>Zdroj zde u těchto vlaků neuvádí čas, je tedy odhadnut z ostatních zastávek</translation>
    </message>
    <message>
      <location filename="../../railway/inference/workings.py" />
      <source>The feed gives these trains no number, so they are named after their trips</source>
      <translation>Zdroj u těchto vlaků neuvádí číslo, jsou tedy pojmenovány podle spojů</translation>
    </message>
    <message>
      <location filename="../../railway/inference/workings.py" />
      <source>The feed gives these trains a headway, so their times may not be exact</source>
      <translation>Zdroj dat udává u těchto vlaků interval, a tak jejich časy nemusejí být přesné</translation>
    </message>
    <message>
      <location filename="../../railway/inference/workings.py" />
      <source>These trains belong to another service day, but are here on this one</source>
      <translation>Tyto vlaky patří k jinému provoznímu dni, ale ve stanici jsou v tento den</translation>
    </message>
    <message>
      <location filename="../../railway/inference/workings.py" />
      <source>A number that calls more than once gets a count after it</source>
      <translation>Číslo vlaku, který zastavuje vícekrát, je doplněno pořadím</translation>
    </message>
    <message>
      <location filename="../../railway/judging/conflicts.py" />
      <source>{train} and {other} pass one end of track {place} at once</source>
      <translation>{train} a {other} projíždějí jedním koncem koleje {place} současně</translation>
    </message>
    <message>
      <location filename="../../railway/judging/conflicts.py" />
      <source>{train} and {other} both need siding {place}</source>
      <translation>{train} i {other} potřebují odstavnou kolej {place}</translation>
    </message>
    <message>
      <location filename="../../railway/judging/conflicts.py" />
      <source>{train} and {other} both need track {place}</source>
      <translation>{train} i {other} potřebují kolej {place}</translation>
    </message>
    <message>
      <location filename="../../railway/judging/conflicts.py" />
      <source>{train} and {other} cross in section {place}</source>
      <translation>{train} a {other} mají kolizní cesty v úseku {place}</translation>
    </message>
    <message>
      <location filename="../../railway/judging/conflicts.py" />
      <source>{train} and {other} meet head-on on single track {place}</source>
      <translation>{train} a {other} jedou proti sobě po jednokolejné trati {place}</translation>
    </message>
    <message>
      <location filename="../../railway/judging/conflicts.py" />
      <source>{train} and {other} are too close on line {place}</source>
      <translation>{train} a {other} nedodrží mezidobí na trati {place}</translation>
    </message>
    <message>
      <location filename="../../railway/judging/conflicts.py" />
      <source>{train} needs closed siding {place}</source>
      <translation>{train} potřebuje vyloučenou odstavnou kolej {place}</translation>
    </message>
    <message>
      <location filename="../../railway/judging/conflicts.py" />
      <source>{train} needs closed section {place}</source>
      <translation>{train} potřebuje vyloučený úsek {place}</translation>
    </message>
    <message>
      <location filename="../../railway/judging/conflicts.py" />
      <source>{train} needs closed line {place}</source>
      <translation>{train} potřebuje vyloučenou traťovou kolej {place}</translation>
    </message>
    <message>
      <location filename="../../railway/judging/conflicts.py" />
      <source>{train} needs closed track {place}</source>
      <translation>{train} potřebuje vyloučenou kolej {place}</translation>
    </message>
    <message>
      <location filename="../../railway/judging/conflicts.py" />
      <source>{train} cannot be parted from its stock to take track {track}</source>
      <translation>{train} nelze oddělit od jeho soupravy a poslat na kolej {track}</translation>
    </message>
    <message>
      <location filename="../../railway/judging/conflicts.py" />
      <source>{train} cannot leave at {time}</source>
      <translation>{train} nemůže odjet v {time}</translation>
    </message>
    <message>
      <location filename="../../railway/judging/conflicts.py" />
      <source>{train} cannot pass the signal at {time}</source>
      <translation>{train} nemůže minout návěstidlo v {time}</translation>
    </message>
    <message>
      <location filename="../../railway/judging/conflicts.py" />
      <source>{train} cannot wait for {feeder}</source>
      <translation>{train} nemůže čekat na {feeder}</translation>
    </message>
    <message>
      <location filename="../../railway/judging/judge.py" />
      <source>{train} is cancelled</source>
      <translation>{train} je odřeknut</translation>
    </message>
    <message>
      <location filename="../../railway/judging/judge.py" />
      <source>{train} has no way while {place} is closed</source>
      <translation>{train} nemá kudy jet, dokud trvá výluka {place}</translation>
    </message>
    <message>
      <location filename="../../railway/judging/judge.py" />
      <source>{train} has no track while stock stands idle</source>
      <translation>{train} nemá kolej, dokud tu stojí souprava bez výkonu</translation>
    </message>
    <message>
      <location filename="../../railway/judging/judge.py" />
      <source>{train} has no stock</source>
      <translation>{train} nemá soupravu</translation>
    </message>
    <message>
      <location filename="../../railway/judging/relinking.py" />
      <source>the two trains on track {track} could not both leave</source>
      <translation>oba vlaky na koleji {track} by nemohly odjet</translation>
    </message>
    <message>
      <location filename="../../railway/judging/suitability.py" />
      <source>Free on arrival</source>
      <translation>Volná při příjezdu</translation>
    </message>
    <message>
      <location filename="../../railway/judging/suitability.py" />
      <source>Free for long enough</source>
      <translation>Volná dostatečně dlouho</translation>
    </message>
    <message>
      <location filename="../../railway/judging/suitability.py" />
      <source>Across from a waiting connection</source>
      <translation>U nástupiště s čekajícím přípojem</translation>
    </message>
    <message>
      <location filename="../../railway/judging/suitability.py" />
      <source>The station's own preference</source>
      <translation>Vlastní preference stanice</translation>
    </message>
    <message>
      <location filename="../../railway/judging/tight_gaps.py" />
      <source>{train} has {minutes} min to spare before {other}, which will probably not be enough</source>
      <translation>{train} má před {other} rezervu {minutes} min, která nejspíš nebude stačit</translation>
    </message>
    <message>
      <location filename="../../railway/layout/doubts.py" />
      <source>Another station has this name. To pick it, give its coordinates.</source>
      <translation>Toto jméno má ještě jiná stanice. Chcete-li ji vybrat, zadejte její souřadnice.</translation>
    </message>
    <message>
      <location filename="../../railway/layout/doubts.py" />
      <source>The map has no block sections or train detection. Every line is given a headway of {minutes} min, and sections are named after their points where those have a number.</source>
      <translation>Mapa neobsahuje traťové oddíly ani kolejové obvody. Každá trať dostává následné mezidobí {minutes} min a úseky se jmenují po svých výhybkách, mají-li číslo.</translation>
    </message>
    <message>
      <location filename="../../railway/layout/doubts.py" />
      <source>The map is cut off inside the throat, so routes and lines may be missing. It ends at</source>
      <translation>Mapa je oříznuta uvnitř zhlaví, takže mohou chybět cesty a tratě. Končí u</translation>
    </message>
    <message>
      <location filename="../../railway/layout/doubts.py" />
      <source>The map gives these lines no direction, so they are run both ways</source>
      <translation>Mapa u těchto tratí neuvádí směr, proto se pojíždějí obousměrně</translation>
    </message>
    <message>
      <location filename="../../railway/layout/doubts.py" />
      <source>No line reaches these tracks</source>
      <translation>Na tyto koleje nevede žádná trať</translation>
    </message>
    <message>
      <location filename="../../railway/layout/doubts.py" />
      <source>These tracks have no number on the map, and are numbered across the station</source>
      <translation>Tyto koleje nemají v mapě číslo a jsou očíslovány napříč stanicí</translation>
    </message>
    <message>
      <location filename="../../railway/layout/doubts.py" />
      <source>These tracks have no number at a stop or platform, and take that of their rail</source>
      <translation>Tyto koleje nemají číslo u místa zastavení ani u nástupiště a přebírají číslo uvedené u koleje</translation>
    </message>
    <message>
      <location filename="../../railway/layout/doubts.py" />
      <source>No platform is mapped at these tracks, so their length is not known</source>
      <translation>U těchto kolejí není zmapováno nástupiště, takže jejich délka není známa</translation>
    </message>
    <message>
      <location filename="../../railway/layout/doubts.py" />
      <source>Rails cross with nothing to say how, and are taken as a diamond, in</source>
      <translation>Koleje se kříží bez bližšího údaje a považují se za kolejovou křižovatku v úsecích</translation>
    </message>
    <message>
      <location filename="../../railway/layout/doubts.py" />
      <source>Points with four arms are taken as a double slip, in</source>
      <translation>Výhybka se čtyřmi větvemi se považuje za celou křižovatkovou výhybku v úsecích</translation>
    </message>
    <message>
      <location filename="../../railway/layout/doubts.py" />
      <source>The curve of a single slip is guessed, in</source>
      <translation>Oblouk poloviční křižovatkové výhybky je odhadnut v úsecích</translation>
    </message>
    <message>
      <location filename="../../railway/layout/doubts.py" />
      <source>The curve of a single slip is unknown and not used, in</source>
      <translation>Oblouk poloviční křižovatkové výhybky není znám a nepoužívá se v úsecích</translation>
    </message>
    <message>
      <location filename="../../railway/layout/doubts.py" />
      <source>{end}: the boundary is at the entry signals, {metres} m out.</source>
      <translation>{end}: hranice je u vjezdových návěstidel, {metres} m od středu.</translation>
    </message>
    <message>
      <location filename="../../railway/layout/doubts.py" />
      <source>{end}: no entry signal is mapped before the next station, so the boundary is put beyond the last points, {metres} m out.</source>
      <translation>{end}: před další stanicí není zmapováno vjezdové návěstidlo, proto je hranice za poslední výhybkou, {metres} m od středu.</translation>
    </message>
    <message>
      <location filename="../../railway/layout/doubts.py" />
      <source>{end}: further sidings are left out: {n}.</source>
      <translation>{end}: další odstavné koleje jsou vynechány: {n}.</translation>
    </message>
    <message>
      <location filename="../../railway/layout/ends.py" />
      <source>North</source>
      <translation>Sever</translation>
    </message>
    <message>
      <location filename="../../railway/layout/ends.py" />
      <source>South</source>
      <translation>Jih</translation>
    </message>
    <message>
      <location filename="../../railway/layout/ends.py" />
      <source>East</source>
      <translation>Východ</translation>
    </message>
    <message>
      <location filename="../../railway/layout/ends.py" />
      <source>West</source>
      <translation>Západ</translation>
    </message>
    <message>
      <location filename="../../railway/layout/fitting/easing.py" />
      <source>These trains can reach their track only against the direction of a line</source>
      <translation>Tyto vlaky se na svou kolej dostanou jen proti směru trati</translation>
    </message>
    <message>
      <location filename="../../railway/layout/fitting/easing.py" />
      <source>The timetable has two trains at once on these long tracks, so they are shared</source>
      <translation>Jízdní řád má na těchto dlouhých kolejích dva vlaky současně, proto jsou sdílené</translation>
    </message>
    <message>
      <location filename="../../railway/layout/fitting/fit.py" />
      <source>No track fits these trains, so they are left without lines or length</source>
      <translation>Těmto vlakům nevyhovuje žádná kolej, proto zůstávají bez tratí a délky</translation>
    </message>
    <message>
      <location filename="../../railway/layout/fitting/fit.py" />
      <source>These trains do not fit their planned track</source>
      <translation>Těmto vlakům nevyhovuje jejich plánovaná kolej</translation>
    </message>
    <message>
      <location filename="../../railway/layout/fitting/lines.py" />
      <source>Each train's line tracks and routes are chosen for the fewest conflicts.</source>
      <translation>Traťové koleje a cesty každého vlaku jsou zvoleny tak, aby bylo co nejméně konfliktů.</translation>
    </message>
    <message>
      <location filename="../../railway/layout/fitting/lines.py" />
      <source>These trains name no neighbouring stop, and so take no route</source>
      <translation>Tyto vlaky neuvádějí sousední zastávku, a proto nemají cestu</translation>
    </message>
    <message>
      <location filename="../../railway/layout/fitting/neighbours.py" />
      <source>No neighbouring stop is on the map, so the two ends may be the wrong way round.</source>
      <translation>V mapě není žádná sousední zastávka, takže oba konce stanice mohou být zaměněny.</translation>
    </message>
    <message>
      <location filename="../../railway/layout/fitting/neighbours.py" />
      <source>These stops are taken to lie beyond the left end</source>
      <translation>Předpokládá se, že tyto zastávky leží za levým koncem</translation>
    </message>
    <message>
      <location filename="../../railway/layout/fitting/neighbours.py" />
      <source>These stops are taken to lie beyond the right end</source>
      <translation>Předpokládá se, že tyto zastávky leží za pravým koncem</translation>
    </message>
    <message>
      <location filename="../../railway/layout/fitting/tracks.py" />
      <source>These tracks of the timetable are matched by their number alone</source>
      <translation>Tyto koleje jízdního řádu jsou přiřazeny jen podle čísla</translation>
    </message>
    <message>
      <location filename="../../railway/layout/fitting/tracks.py" />
      <source>The layout lacks the track of these trains, so Perron picks one</source>
      <translation>Kolej těchto vlaků v kolejišti chybí, proto ji vybere Perron</translation>
    </message>
    <message>
      <location filename="../../railway/layout/mending.py" />
      <source>the lines of group {group} must all lie on one side</source>
      <translation>všechny traťové koleje skupiny {group} musí ležet na jedné straně</translation>
    </message>
    <message>
      <location filename="../../railway/layout/mending.py" />
      <source>a name cannot be blank</source>
      <translation>název nemůže být prázdný</translation>
    </message>
    <message>
      <location filename="../../railway/layout/mending.py" />
      <source>the name {name} is taken</source>
      <translation>název {name} je už použit</translation>
    </message>
    <message>
      <location filename="../../railway/layout/network.py" />
      <source>it has more than the limit of {limit} km of track round the station</source>
      <translation>kolem stanice má více než povolených {limit} km kolejí</translation>
    </message>
    <message>
      <location filename="../../railway/layout/network.py" />
      <source>more rails lie in one place than there is room for</source>
      <translation>na jednom místě leží více kolejí, než se tam vejde</translation>
    </message>
    <message>
      <location filename="../../railway/layout/place.py" />
      <source>it has no station {name}</source>
      <translation>neobsahuje stanici {name}</translation>
    </message>
    <message>
      <location filename="../../railway/layout/place.py" />
      <source>it names no station; give the station's latitude and longitude, as 48.208,15.624</source>
      <translation>neuvádí žádnou stanici; zadejte zeměpisnou šířku a délku stanice, například 48.208,15.624</translation>
    </message>
    <message>
      <location filename="../../railway/layout/tables.py" />
      <source>From OpenStreetMap, not checked against the interlocking. © OpenStreetMap contributors, ODbL.</source>
      <translation>Z OpenStreetMap, neověřeno podle zabezpečovacího zařízení. © přispěvatelé OpenStreetMap, ODbL.</translation>
    </message>
    <message>
      <location filename="../../railway/layout/tables.py" />
      <source>{route} via {section}</source>
      <translation>{route} přes {section}</translation>
    </message>
    <message>
      <location filename="../../railway/layout/track_plan.py" />
      <source>it has no platform track at {name}</source>
      <translation>neobsahuje ve stanici {name} žádnou kolej u nástupiště</translation>
    </message>
    <message>
      <location filename="../../railway/layout/track_plan.py" />
      <source>no line leads to the platform tracks of {name}</source>
      <translation>ke kolejím u nástupišť stanice {name} nevede žádná trať</translation>
    </message>
    <message>
      <location filename="../../railway/layout/track_plan.py" />
      <source>the boundary must lie beyond the platforms, from {least} to {most} m out</source>
      <translation>hranice musí ležet za nástupišti, {least} až {most} m od středu</translation>
    </message>
    <message>
      <location filename="../../railway/layout/track_plan.py" />
      <source>Siding {number}</source>
      <translation>Odstavná {number}</translation>
    </message>
    <message>
      <location filename="../../railway/line/alter.py" />
      <source>{train} does not run through {station}</source>
      <translation>{train} nejede přes stanici {station}</translation>
    </message>
    <message>
      <location filename="../../railway/line/alter.py" />
      <source>there is no fast line between {first} and {last}</source>
      <translation>mezi stanicemi {first} a {last} není rychlá kolej</translation>
    </message>
    <message>
      <location filename="../../railway/line/alter.py" />
      <source>the closure ends as it begins</source>
      <translation>výluka končí ve chvíli, kdy začíná</translation>
    </message>
    <message>
      <location filename="../../railway/line/alter.py" />
      <source>{station} has only {tracks} tracks</source>
      <translation>stanice {station} má jen tento počet kolejí: {tracks}</translation>
    </message>
    <message>
      <location filename="../../railway/line/alter.py" />
      <source>there is already a train {name}</source>
      <translation>vlak {name} už existuje</translation>
    </message>
    <message>
      <location filename="../../railway/line/alter.py" />
      <source>name two different stations</source>
      <translation>zadejte dvě různé stanice</translation>
    </message>
    <message>
      <location filename="../../railway/line/alter.py" />
      <source>{train} would run before the day begins</source>
      <translation>{train} by jel před začátkem dne</translation>
    </message>
    <message>
      <location filename="../../railway/line/changes.py" />
      <source>starts {minutes} min early</source>
      <translation>vyjíždí o {minutes} min dříve</translation>
    </message>
    <message>
      <location filename="../../railway/line/changes.py" />
      <source>starts {minutes} min late</source>
      <translation>vyjíždí o {minutes} min později</translation>
    </message>
    <message>
      <location filename="../../railway/line/changes.py" />
      <source>starts {minutes} min before that</source>
      <translation>vyjíždí o {minutes} min dříve než po posunu</translation>
    </message>
    <message>
      <location filename="../../railway/line/changes.py" />
      <source>starts {minutes} min after that</source>
      <translation>vyjíždí o {minutes} min později než po posunu</translation>
    </message>
    <message>
      <location filename="../../railway/line/changes.py" />
      <source>cancelled</source>
      <translation>odřeknut</translation>
    </message>
    <message>
      <location filename="../../railway/line/changes.py" />
      <source>runs as published</source>
      <translation>jede podle jízdního řádu</translation>
    </message>
    <message>
      <location filename="../../railway/line/changes.py" />
      <source>shifted {minutes} min later</source>
      <translation>posunut o {minutes} min později</translation>
    </message>
    <message>
      <location filename="../../railway/line/changes.py" />
      <source>shifted {minutes} min earlier</source>
      <translation>posunut o {minutes} min dříve</translation>
    </message>
    <message>
      <location filename="../../railway/line/changes.py" />
      <source>slowed by {minutes} min</source>
      <translation>zpomalen o {minutes} min</translation>
    </message>
    <message>
      <location filename="../../railway/line/changes.py" />
      <source>takes {minutes} min longer to {station}</source>
      <translation>do stanice {station} jede o {minutes} min déle</translation>
    </message>
    <message>
      <location filename="../../railway/line/changes.py" />
      <source>waits {minutes} min more at {station}</source>
      <translation>ve stanici {station} čeká o {minutes} min déle</translation>
    </message>
    <message>
      <location filename="../../railway/line/changes.py" />
      <source>ends {minutes} min late</source>
      <translation>končí o {minutes} min později</translation>
    </message>
    <message>
      <location filename="../../railway/line/check.py" />
      <source>{trains} follow too closely at {place}</source>
      <translation>{trains} nedodrží následné mezidobí: {place}</translation>
    </message>
    <message>
      <location filename="../../railway/line/check.py" />
      <source>{trains} overtake on the open line {place}</source>
      <translation>{trains} se předjíždějí na širé trati {place}</translation>
    </message>
    <message>
      <location filename="../../railway/line/check.py" />
      <source>{trains} meet on the single track {place}</source>
      <translation>{trains} se potkávají v jednokolejném úseku {place}</translation>
    </message>
    <message>
      <location filename="../../railway/line/check.py" />
      <source>the line {place} has too few tracks for {trains}</source>
      <translation>trať {place} nemá dost kolejí pro {trains}</translation>
    </message>
    <message>
      <location filename="../../railway/line/check.py" />
      <source>{trains} runs while the line {place} is closed</source>
      <translation>{trains} jede během výluky trati {place}</translation>
    </message>
    <message>
      <location filename="../../railway/line/check.py" />
      <source>{trains} leaves {place} earlier than published</source>
      <translation>{trains} odjíždí ze stanice {place} dříve než podle jízdního řádu</translation>
    </message>
    <message>
      <location filename="../../railway/line/check.py" />
      <source>{place} has too few tracks for {trains}</source>
      <translation>{place} má málo kolejí pro {trains}</translation>
    </message>
    <message>
      <location filename="../../railway/line/check.py" />
      <source>{trains} is moved further than it may be at {place}</source>
      <translation>{trains} je posunut více, než smí: {place}</translation>
    </message>
    <message>
      <location filename="../../railway/line/check.py" />
      <source>{trains} has less time than it needs at {place}</source>
      <translation>{trains} má méně času, než potřebuje: {place}</translation>
    </message>
    <message>
      <location filename="../../railway/line/check.py" />
      <source>{trains} misses its fixed time at {place}</source>
      <translation>{trains} nedodrží svůj pevný čas: {place}</translation>
    </message>
    <message>
      <location filename="../../railway/line/check.py" />
      <source>{trains} are one clock-face service but do not move as one</source>
      <translation>{trains} tvoří jednu taktovou linku, ale neposouvají se společně</translation>
    </message>
    <message>
      <location filename="../../railway/line/check.py" />
      <source>{trains} does not run as the planner decided</source>
      <translation>{trains} nejede tak, jak konstruktér rozhodl</translation>
    </message>
    <message>
      <location filename="../../railway/line/fitting.py" />
      <source>Double track is assumed, even where the line may be single.</source>
      <translation>Předpokládá se dvoukolejná trať, i kde může být jednokolejná.</translation>
    </message>
    <message>
      <location filename="../../railway/line/fitting.py" />
      <source>The timetable needs more tracks, and there may be more still</source>
      <translation>Jízdní řád vyžaduje více kolejí a může jich být ještě více</translation>
    </message>
    <message>
      <location filename="../../railway/line/fitting.py" />
      <source>The longest headway up to {most} min that the timetable keeps is {minutes} min.</source>
      <translation>Nejdelší mezidobí do {most} min, které jízdní řád dodržuje, je {minutes} min.</translation>
    </message>
    <message>
      <location filename="../../railway/line/fitting.py" />
      <source>Trains whose passing times are eased to clear others: {n}.</source>
      <translation>Vlaky s časy průjezdu upravenými kvůli jiným vlakům: {n}.</translation>
    </message>
    <message>
      <location filename="../../railway/line/fitting.py" />
      <source>Conflicts that are left in the published day: {n}.</source>
      <translation>Konflikty, které ve zveřejněném jízdním řádu zbývají: {n}.</translation>
    </message>
    <message>
      <location filename="../../railway/line/fitting.py" />
      <source>{stretch} has {tracks} (trains that need them: {n})</source>
      <translation>{stretch} má {tracks} (vlaky, které je potřebují: {n})</translation>
    </message>
    <message>
      <location filename="../../railway/line/model.py" />
      <source>there is no station {name}</source>
      <translation>stanice {name} neexistuje</translation>
    </message>
    <message>
      <location filename="../../railway/line/model.py" />
      <source>there is no train or category {name}</source>
      <translation>vlak ani kategorie {name} neexistuje</translation>
    </message>
    <message>
      <location filename="../../railway/line/works.py" />
      <source>from {time}</source>
      <translation>od {time}</translation>
    </message>
    <message>
      <location filename="../../railway/line/works.py" />
      <source>all day</source>
      <translation>celý den</translation>
    </message>
    <message>
      <location filename="../../railway/line/works.py" />
      <source>speed restriction: up to {minutes} min lost</source>
      <translation>pomalá jízda: ztráta až {minutes} min</translation>
    </message>
    <message>
      <location filename="../../railway/line/works.py" />
      <source>line closed</source>
      <translation>trať vyloučena</translation>
    </message>
    <message>
      <location filename="../../railway/line/works.py" />
      <source>single-line working: the track toward {station} is closed</source>
      <translation>jednokolejný provoz: kolej ve směru {station} je vyloučena</translation>
    </message>
    <message>
      <location filename="../../railway/line/works.py" />
      <source>the fast line toward {station} is closed</source>
      <translation>rychlá kolej ve směru {station} je vyloučena</translation>
    </message>
    <message>
      <location filename="../../railway/line/works.py" />
      <source>one track toward {station} is closed</source>
      <translation>jedna kolej ve směru {station} je vyloučena</translation>
    </message>
    <message>
      <location filename="../../railway/line/works.py" />
      <source>station tracks closed: {n}</source>
      <translation>vyloučené staniční koleje: {n}</translation>
    </message>
    <message>
      <location filename="../../railway/matching/adding.py" />
      <source>These added trips may be buses, so they are left out</source>
      <translation>Tyto přidané spoje mohou být autobusy, a jsou proto vynechány</translation>
    </message>
    <message>
      <location filename="../../railway/matching/adding.py" />
      <source>These added trips have another train's times and track, so are taken to be part of it</source>
      <translation>Tyto přidané spoje mají časy a kolej jiného vlaku, a považují se proto za jeho část</translation>
    </message>
    <message>
      <location filename="../../railway/matching/identities.py" />
      <source>the trips column of train {train} cannot be read</source>
      <translation>sloupec trips vlaku {train} nelze přečíst</translation>
    </message>
    <message>
      <location filename="../../railway/matching/reports.py" />
      <source>A time for {train} is ignored: it is {minutes} min from the timetable.</source>
      <translation>Čas vlaku {train} se nebere v úvahu: od jízdního řádu se liší o {minutes} min.</translation>
    </message>
    <message>
      <location filename="../../railway/running/situation.py" />
      <source>there is no track, section or line {name}</source>
      <translation>kolej, úsek ani trať {name} neexistuje</translation>
    </message>
    <message>
      <location filename="../../railway/station/crowding.py" />
      <source>more than the limit of {limit} trains are due at once at {time}</source>
      <translation>v {time} má být najednou přítomno více vlaků, než je limit {limit}</translation>
    </message>
    <message>
      <location filename="../../railway/station/fit.py" />
      <source>track {track} is {room:g} m long and {train} needs {length:g} m</source>
      <translation>kolej {track} měří {room:g} m a {train} potřebuje {length:g} m</translation>
    </message>
    <message>
      <location filename="../../railway/station/fit.py" />
      <source>{train} is not allowed on track {track}</source>
      <translation>{train} nesmí na kolej {track}</translation>
    </message>
    <message>
      <location filename="../../railway/station/fit.py" />
      <source>{train} is not known to fit sector {track}</source>
      <translation>není známo, zda se {train} vejde do sektoru {track}</translation>
    </message>
    <message>
      <location filename="../../railway/station/fit.py" />
      <source>siding {siding} is {room:g} m long and {train} needs {length:g} m</source>
      <translation>odstavná kolej {siding} měří {room:g} m a {train} potřebuje {length:g} m</translation>
    </message>
    <message>
      <location filename="../../railway/station/fit.py" />
      <source>track {track} does not reach siding {siding}</source>
      <translation>z koleje {track} nevede cesta na odstavnou kolej {siding}</translation>
    </message>
    <message>
      <location filename="../../railway/station/fit.py" />
      <source>{train} is shunted from track {start}, which rules out track {track}</source>
      <translation>{train} se přestavuje z koleje {start}, což vylučuje kolej {track}</translation>
    </message>
    <message>
      <location filename="../../railway/station/fit.py" />
      <source>track {track} does not reach line {line}</source>
      <translation>kolej {track} nemá spojení s tratí {line}</translation>
    </message>
    <message>
      <location filename="../../railway/station/model.py" />
      <source>there is no train {name}</source>
      <translation>vlak {name} neexistuje</translation>
    </message>
    <message>
      <location filename="../../railway/station/model.py" />
      <source>there is no track {name}</source>
      <translation>kolej {name} neexistuje</translation>
    </message>
    <message>
      <location filename="../../railway/words.py" />
      <source>{names} and {n} more</source>
      <translation>{names} a další ({n})</translation>
    </message>
    <message>
      <location filename="../../railway/yard/changes.py" />
      <source>done</source>
      <translation>hotovo</translation>
    </message>
    <message>
      <location filename="../../railway/yard/changes.py" />
      <source>in hand</source>
      <translation>v práci</translation>
    </message>
    <message>
      <location filename="../../railway/yard/changes.py" />
      <source>min</source>
      <translation>min</translation>
    </message>
    <message>
      <location filename="../../railway/yard/changes.py" />
      <source>was crew {n}</source>
      <translation>původně četa {n}</translation>
    </message>
    <message>
      <location filename="../../railway/yard/changes.py" />
      <source>held {minutes} min</source>
      <translation>čeká venku {minutes} min</translation>
    </message>
    <message>
      <location filename="../../railway/yard/evaluate.py" />
      <source>the order must name every inbound train once: see {trains}</source>
      <translation>pořadí musí obsahovat každý končící vlak právě jednou: viz {trains}</translation>
    </message>
    <message>
      <location filename="../../railway/yard/model.py" />
      <source>Give the number of crews.</source>
      <translation>Zadejte počet posunových čet.</translation>
    </message>
    <message>
      <location filename="../../railway/yard/model.py" />
      <source>work on {train} began at {time}, so it cannot arrive later than that</source>
      <translation>práce na vlaku {train} začala v {time}, nemůže tedy přijet později</translation>
    </message>
    <message>
      <location filename="../../storage/capacity.py" />
      <source>there must be between 1 and {most} criteria, each a column after minutes</source>
      <translation>kritérií musí být 1 až {most}, každé jako sloupec za sloupcem minutes</translation>
    </message>
    <message>
      <location filename="../../storage/capacity.py" />
      <source>no figure, so it counts as 0</source>
      <translation>údaj chybí, počítá se jako 0</translation>
    </message>
    <message>
      <location filename="../../storage/cif/extract.py" />
      <source>this {kind} record belongs to no schedule</source>
      <translation>tento záznam {kind} nepatří k žádnému jízdnímu řádu vlaku</translation>
    </message>
    <message>
      <location filename="../../storage/cif/extract.py" />
      <source>{kind} is no kind of CIF record</source>
      <translation>{kind} není žádný druh záznamu CIF</translation>
    </message>
    <message>
      <location filename="../../storage/cif/files.py" />
      <source>{file}, line {line}</source>
      <translation>{file}, řádek {line}</translation>
    </message>
    <message>
      <location filename="../../storage/cif/files.py" />
      <source>it is far longer than a record's 80 characters</source>
      <translation>je mnohem delší než 80 znaků záznamu</translation>
    </message>
    <message>
      <location filename="../../storage/cif/files.py" />
      <source>the file is cut short: it ends without a ZZ record</source>
      <translation>soubor je useknutý: končí bez záznamu ZZ</translation>
    </message>
    <message>
      <location filename="../../storage/cif/timetable.py" />
      <source>The file is an update, so it lacks every train that has not changed. Import it together with the full extract.</source>
      <translation>Soubor je aktualizace, a chybějí v něm proto všechny nezměněné vlaky. Importujte jej spolu s úplným výpisem.</translation>
    </message>
    <message>
      <location filename="../../storage/cif/timetable.py" />
      <source>These trains run only when required, and are taken to run</source>
      <translation>Tyto vlaky jedou jen podle potřeby a předpokládá se, že jedou</translation>
    </message>
    <message>
      <location filename="../../storage/cif/trips.py" />
      <source>the schedule must begin with an LO record and end with an LT</source>
      <translation>jízdní řád vlaku musí začínat záznamem LO a končit záznamem LT</translation>
    </message>
    <message>
      <location filename="../../storage/cif/trips.py" />
      <source>the schedule's times run backwards, or on into a fourth day</source>
      <translation>časy jízdního řádu jdou pozpátku nebo zasahují do čtvrtého dne</translation>
    </message>
    <message>
      <location filename="../../storage/cif/trips.py" />
      <source>{text} is not a time as hhmm, or hhmmH with a half minute</source>
      <translation>{text} není čas ve tvaru hhmm, nebo hhmmH s půlminutou</translation>
    </message>
    <message>
      <location filename="../../storage/cif/validity.py" />
      <source>column 80 must be P, O, N or C</source>
      <translation>ve sloupci 80 musí být P, O, N nebo C</translation>
    </message>
    <message>
      <location filename="../../storage/cif/validity.py" />
      <source>{text} is not two dates as YYMMDD and seven days as 1 or 0</source>
      <translation>{text} nejsou dvě data ve tvaru RRMMDD a sedm dnů jako 1 nebo 0</translation>
    </message>
    <message>
      <location filename="../../storage/contents.py" />
      <source>several stations are named {name}; give the id of one: {ids}</source>
      <translation>název {name} má více stanic; zadejte id jedné z nich: {ids}</translation>
    </message>
    <message>
      <location filename="../../storage/contents.py" />
      <source>no train calls at {name} on {date}; the feed has trains there on {dates}</source>
      <translation>ve stanici {name} dne {date} nezastavuje žádný vlak; zdroj tam má vlaky ve dnech {dates}</translation>
    </message>
    <message>
      <location filename="../../storage/contents.py" />
      <source>no train calls at a station named {name}</source>
      <translation>ve stanici s názvem {name} nezastavuje žádný vlak</translation>
    </message>
    <message>
      <location filename="../../storage/contents.py" />
      <source>{nearest}, and others in {span}</source>
      <translation>{nearest} a další v období {span}</translation>
    </message>
    <message>
      <location filename="../../storage/contents.py" />
      <source>{first} to {last}</source>
      <translation>{first} až {last}</translation>
    </message>
    <message>
      <location filename="../../storage/database/errors.py" />
      <source>{file} is damaged. Perron has left it as it is; restore a backup.</source>
      <translation>Soubor {file} je poškozen. Perron ho nechal beze změny; obnovte zálohu.</translation>
    </message>
    <message>
      <location filename="../../storage/database/errors.py" />
      <source>{file} is from a newer Perron: this one knows no event {kind}. It is left as it is; update Perron to open it.</source>
      <translation>{file} pochází z novějšího Perronu: tento nezná událost {kind}. Soubor zůstává beze změny; k otevření Perron aktualizujte.</translation>
    </message>
    <message>
      <location filename="../../storage/database/errors.py" />
      <source>The database</source>
      <translation>Databáze</translation>
    </message>
    <message>
      <location filename="../../storage/database/errors.py" />
      <source>{file} is locked by another program. Close that program and try again.</source>
      <translation>Soubor {file} je uzamčen jiným programem. Ukončete ho a zkuste to znovu.</translation>
    </message>
    <message>
      <location filename="../../storage/database/errors.py" />
      <source>The disk with {file} is full. Free some space and try again.</source>
      <translation>Disk se souborem {file} je plný. Uvolněte místo a zkuste to znovu.</translation>
    </message>
    <message>
      <location filename="../../storage/database/errors.py" />
      <source>{file} or its folder is read-only, so nothing can be saved.</source>
      <translation>Soubor {file} nebo jeho složka je jen pro čtení, nelze tedy nic uložit.</translation>
    </message>
    <message>
      <location filename="../../storage/database/errors.py" />
      <source>{file} cannot be opened. Check that its folder is writable.</source>
      <translation>Soubor {file} nelze otevřít. Ověřte, že do jeho složky lze zapisovat.</translation>
    </message>
    <message>
      <location filename="../../storage/database/errors.py" />
      <source>The disk with {file} reports an error. It may be full.</source>
      <translation>Disk se souborem {file} hlásí chybu. Může být plný.</translation>
    </message>
    <message>
      <location filename="../../storage/database/errors.py" />
      <source>Another program has changed this day in {file}. Open the day again to see its changes.</source>
      <translation>Jiný program změnil tento den v souboru {file}. Otevřete den znovu, ať vidíte změny.</translation>
    </message>
    <message>
      <location filename="../../storage/database/errors.py" />
      <source>{file} has been moved or deleted while open.</source>
      <translation>Otevřený soubor {file} byl přesunut nebo smazán.</translation>
    </message>
    <message>
      <location filename="../../storage/database/errors.py" />
      <source>{file} cannot be opened: {cause}</source>
      <translation>Soubor {file} nelze otevřít: {cause}</translation>
    </message>
    <message>
      <location filename="../../storage/database/file.py" />
      <source>{file} is the database itself. Choose another name.</source>
      <translation>{file} je sama databáze. Zvolte jiný název.</translation>
    </message>
    <message>
      <location filename="../../storage/database/file.py" />
      <source>{file} is not a Perron database. It is left as it is.</source>
      <translation>{file} není databáze Perronu. Zůstává beze změny.</translation>
    </message>
    <message>
      <location filename="../../storage/database/file.py" />
      <source>{file} is from a newer Perron: its format is {found} and this one reads up to {known}. It is left as it is; update Perron to open it.</source>
      <translation>{file} pochází z novějšího Perronu: má formát {found} a tato verze čte nejvýše {known}. Zůstává beze změny; k otevření aktualizujte Perron.</translation>
    </message>
    <message>
      <location filename="../../storage/database/store.py" />
      <source>That day is no longer in {file}.</source>
      <translation>Tento den už v souboru {file} není.</translation>
    </message>
    <message>
      <location filename="../../storage/disk.py" />
      <source>there is no such file or folder</source>
      <translation>takový soubor ani složka neexistuje</translation>
    </message>
    <message>
      <location filename="../../storage/disk.py" />
      <source>permission is denied, or another program has it open</source>
      <translation>přístup byl odepřen, nebo má soubor otevřený jiný program</translation>
    </message>
    <message>
      <location filename="../../storage/disk.py" />
      <source>the disk is read-only</source>
      <translation>disk je jen pro čtení</translation>
    </message>
    <message>
      <location filename="../../storage/disk.py" />
      <source>the disk is full</source>
      <translation>disk je plný</translation>
    </message>
    <message>
      <location filename="../../storage/disk.py" />
      <source>it is a folder, not a file</source>
      <translation>je to složka, ne soubor</translation>
    </message>
    <message>
      <location filename="../../storage/disk.py" />
      <source>a file is in the place of a folder</source>
      <translation>na místě složky je soubor</translation>
    </message>
    <message>
      <location filename="../../storage/disk.py" />
      <source>the name is too long</source>
      <translation>název je příliš dlouhý</translation>
    </message>
    <message>
      <location filename="../../storage/disk.py" />
      <source>{file} cannot be written: {cause}</source>
      <translation>Do {file} nelze zapsat: {cause}</translation>
    </message>
    <message>
      <location filename="../../storage/dzn.py" />
      <source>route {route} names blocks that do not exist</source>
      <translation>cesta {route} uvádí neexistující bloky</translation>
    </message>
    <message>
      <location filename="../../storage/dzn.py" />
      <source>train {train} names routes that do not exist</source>
      <translation>vlak {train} uvádí neexistující cesty</translation>
    </message>
    <message>
      <location filename="../../storage/dzn.py" />
      <source>the array {name} is missing</source>
      <translation>chybí pole {name}</translation>
    </message>
    <message>
      <location filename="../../storage/dzn.py" />
      <source>the arrays {names} differ in length</source>
      <translation>pole {names} mají různou délku</translation>
    </message>
    <message>
      <location filename="../../storage/dzn.py" />
      <source>{name} cannot hold '{item}'</source>
      <translation>{name} nemůže obsahovat „{item}“</translation>
    </message>
    <message>
      <location filename="../../storage/encoding.py" />
      <source>it is neither a CSV file nor an .xlsx workbook</source>
      <translation>není to soubor CSV ani sešit .xlsx</translation>
    </message>
    <message>
      <location filename="../../storage/encoding.py" />
      <source>the text is damaged or mixes encodings; retype it and save as CSV UTF-8</source>
      <translation>text je poškozen nebo míchá kódování; přepište ho a uložte jako CSV UTF-8</translation>
    </message>
    <message>
      <location filename="../../storage/encoding.py" />
      <source>the encoding is unclear: '{central}' in Windows-1250 is '{western}' in Windows-1252; save the file as CSV UTF-8</source>
      <translation>kódování je nejasné: „{central}“ ve Windows-1250 je „{western}“ ve Windows-1252; uložte soubor jako CSV UTF-8</translation>
    </message>
    <message>
      <location filename="../../storage/encoding.py" />
      <source>the encoding seems to be none of UTF-8, UTF-16, Windows-1250 and Windows-1252; save the file as CSV UTF-8</source>
      <translation>kódování zřejmě není UTF-8, UTF-16, Windows-1250 ani Windows-1252; uložte soubor jako CSV UTF-8</translation>
    </message>
    <message>
      <location filename="../../storage/error_log.py" />
      <source>The details could not be written to {file}.</source>
      <translation>Podrobnosti se nepodařilo zapsat do souboru {file}.</translation>
    </message>
    <message>
      <location filename="../../storage/error_log.py" />
      <source>The details are in {file}.</source>
      <translation>Podrobnosti jsou v souboru {file}.</translation>
    </message>
    <message>
      <location filename="../../storage/estimates.py" />
      <source>'{cell}' is not a date with a time, such as 2026-03-11 06:05</source>
      <translation>'{cell}' není datum s časem, například 2026-03-11 06:05</translation>
    </message>
    <message>
      <location filename="../../storage/estimates.py" />
      <source>a record must be a CSV file; save it as one</source>
      <translation>záznam musí být soubor CSV; uložte jej tak</translation>
    </message>
    <message>
      <location filename="../../storage/estimates.py" />
      <source>the table is empty</source>
      <translation>tabulka je prázdná</translation>
    </message>
    <message>
      <location filename="../../storage/estimates.py" />
      <source>the cell is empty</source>
      <translation>buňka je prázdná</translation>
    </message>
    <message>
      <location filename="../../storage/estimates.py" />
      <source>give a time zone in both planned and heard, or in neither</source>
      <translation>uveďte časové pásmo u planned i heard, nebo ani u jednoho</translation>
    </message>
    <message>
      <location filename="../../storage/estimates.py" />
      <source>it is more than {days} days from the planned time</source>
      <translation>od plánovaného času je to více než {days} dní</translation>
    </message>
    <message>
      <location filename="../../storage/gtfs/day.py" />
      <source>it has no trips on rail routes</source>
      <translation>neobsahuje žádné spoje železničních linek</translation>
    </message>
    <message>
      <location filename="../../storage/gtfs/fields.py" />
      <source>'{cell}' is not a time such as 06:05:00</source>
      <translation>„{cell}“ není čas ve tvaru 06:05:00</translation>
    </message>
    <message>
      <location filename="../../storage/gtfs/fields.py" />
      <source>'{cell}' is not a date such as 20190604</source>
      <translation>„{cell}“ není datum ve tvaru 20190604</translation>
    </message>
    <message>
      <location filename="../../storage/gtfs/fields.py" />
      <source>'{cell}' is not a whole number</source>
      <translation>„{cell}“ není celé číslo</translation>
    </message>
    <message>
      <location filename="../../storage/gtfs/fields.py" />
      <source>a headway must be more than 0</source>
      <translation>interval musí být větší než 0</translation>
    </message>
    <message>
      <location filename="../../storage/gtfs/fields.py" />
      <source>'{cell}' is neither 1 nor 2</source>
      <translation>„{cell}“ není 1 ani 2</translation>
    </message>
    <message>
      <location filename="../../storage/gtfs/files.py" />
      <source>{file} is not in UTF-8, so it is read as {encoding}. Check names such as '{name}'.</source>
      <translation>Soubor {file} není v UTF-8, a tak se čte jako {encoding}. Zkontrolujte názvy jako „{name}“.</translation>
    </message>
    <message>
      <location filename="../../storage/gtfs/files.py" />
      <source>a row is longer than {n} characters</source>
      <translation>řádek je delší než {n} znaků</translation>
    </message>
    <message>
      <location filename="../../storage/gtfs/files.py" />
      <source>it is not a zip file, or not the whole of one; a feed is a zip or a folder</source>
      <translation>není to soubor zip, nebo není celý; zdroj je zip nebo složka</translation>
    </message>
    <message>
      <location filename="../../storage/gtfs/files.py" />
      <source>it holds several feeds: {names}</source>
      <translation>obsahuje více zdrojů: {names}</translation>
    </message>
    <message>
      <location filename="../../storage/gtfs/files.py" />
      <source>it holds zip files and no tables; take out and import one of: {names}</source>
      <translation>obsahuje soubory zip a žádné tabulky; vyjměte a importujte jeden z nich: {names}</translation>
    </message>
    <message>
      <location filename="../../storage/gtfs/files.py" />
      <source>it is not a whole GTFS feed: it lacks {names}</source>
      <translation>není to úplný zdroj GTFS: chybí {names}</translation>
    </message>
    <message>
      <location filename="../../storage/gtfs/files.py" />
      <source>it unpacks to over {n} times its size, which no timetable does</source>
      <translation>po rozbalení je více než {n}krát větší, což u jízdních řádů nebývá</translation>
    </message>
    <message>
      <location filename="../../storage/gtfs/stop_times.py" />
      <source>stops.txt has no stop '{id}'</source>
      <translation>v stops.txt není zastávka „{id}“</translation>
    </message>
    <message>
      <location filename="../../storage/gtfs/stop_times.py" />
      <source>trip {trip} has no time at its first or last stop</source>
      <translation>spoj {trip} nemá čas v první nebo poslední zastávce</translation>
    </message>
    <message>
      <location filename="../../storage/gtfs/stop_times.py" />
      <source>it makes more than {n} stop times</source>
      <translation>vzniká více než {n} zastavení</translation>
    </message>
    <message>
      <location filename="../../storage/gtfs/table.py" />
      <source>a quotation mark is not closed</source>
      <translation>uvozovky nejsou uzavřeny</translation>
    </message>
    <message>
      <location filename="../../storage/gtfs/table.py" />
      <source>the column {names} is missing</source>
      <translation>chybí sloupec {names}</translation>
    </message>
    <message>
      <location filename="../../storage/gtfs/table.py" />
      <source>it cannot be read: {cause}</source>
      <translation>nelze přečíst: {cause}</translation>
    </message>
    <message>
      <location filename="../../storage/gtfs/timetable.py" />
      <source>These names look garbled in the feed itself</source>
      <translation>Tyto názvy vypadají poškozeně už ve zdroji dat</translation>
    </message>
    <message>
      <location filename="../../storage/gtfs/timetable.py" />
      <source>The feed has faults elsewhere, and trips that cannot be read are left out</source>
      <translation>Zdroj dat má chyby mimo tuto stanici a spoje, které nelze přečíst, jsou vynechány</translation>
    </message>
    <message>
      <location filename="../../storage/gtfs/timetable.py" />
      <source>The feed gives no known time zone. Set `timezone` before using a live feed.</source>
      <translation>Zdroj neuvádí známé časové pásmo. Před použitím živých dat nastavte `timezone`.</translation>
    </message>
    <message>
      <location filename="../../storage/gtfs/timetable.py" />
      <source>The station's time zone, {own}, is not known. Times are those of {agency}.</source>
      <translation>Časové pásmo stanice, {own}, není známo. Časy platí pro {agency}.</translation>
    </message>
    <message>
      <location filename="../../storage/gtfs/timetable.py" />
      <source>Times are in the station's time zone, {own}. The feed has them in {agency}.</source>
      <translation>Časy jsou v časovém pásmu stanice, {own}. Zdroj dat je uvádí v pásmu {agency}.</translation>
    </message>
    <message>
      <location filename="../../storage/gtfs/timetable.py" />
      <source>These trips call at a bus stop, so they are left out</source>
      <translation>Tyto spoje staví na autobusové zastávce, a tak jsou vynechány</translation>
    </message>
    <message>
      <location filename="../../storage/iris/document.py" />
      <source>it is not Deutsche Bahn's Timetables XML</source>
      <translation>není to XML služby Timetables od Deutsche Bahn</translation>
    </message>
    <message>
      <location filename="../../storage/iris/document.py" />
      <source>{file}, stop {id}</source>
      <translation>{file}, zastavení {id}</translation>
    </message>
    <message>
      <location filename="../../storage/iris/document.py" />
      <source>it has no id</source>
      <translation>nemá identifikátor</translation>
    </message>
    <message>
      <location filename="../../storage/iris/document.py" />
      <source>its arrival and its departure are more than a day apart</source>
      <translation>mezi příjezdem a odjezdem je více než den</translation>
    </message>
    <message>
      <location filename="../../storage/iris/document.py" />
      <source>{text} is not a time as YYMMDDhhmm</source>
      <translation>{text} není čas ve tvaru RRMMDDhhmm</translation>
    </message>
    <message>
      <location filename="../../storage/iris/plans.py" />
      <source>it has no planned time</source>
      <translation>nemá plánovaný čas</translation>
    </message>
    <message>
      <location filename="../../storage/iris/plans.py" />
      <source>it has no planned calls; changes are read as a live feed, once the plans are imported</source>
      <translation>neobsahuje žádná plánovaná zastavení; změny se čtou jako živá data až po importu plánů</translation>
    </message>
    <message>
      <location filename="../../storage/iris/plans.py" />
      <source>These are buses, so they are left out</source>
      <translation>Toto jsou autobusy, a jsou proto vynechány</translation>
    </message>
    <message>
      <location filename="../../storage/iris/plans.py" />
      <source>The plans have trains from {first}:00 to {last}:59 only. Following Deutsche Bahn's changes from their address adds the coming hours.</source>
      <translation>Plány mají vlaky jen od {first}:00 do {last}:59. Při sledování změn z adresy Deutsche Bahn se další hodiny doplní.</translation>
    </message>
    <message>
      <location filename="../../storage/limits.py" />
      <source>it is larger than the limit of {limit} MB</source>
      <translation>překračuje limit {limit} MB</translation>
    </message>
    <message>
      <location filename="../../storage/limits.py" />
      <source>it unpacks to more than the limit of {limit} MB</source>
      <translation>po rozbalení překračuje limit {limit} MB</translation>
    </message>
    <message>
      <location filename="../../storage/limits.py" />
      <source>it has more than the limit of {limit} rows</source>
      <translation>překračuje limit {limit} řádků</translation>
    </message>
    <message>
      <location filename="../../storage/line/corridor.py" />
      <source>From {feed}, {date}. Distances are straight lines and passing times are interpolated. A train is shown only between its own stops on this line.</source>
      <translation>Ze zdroje {feed}, {date}. Vzdálenosti jsou vzdušnou čarou a časy průjezdů jsou dopočteny. Vlak je zobrazen jen mezi svými zastávkami na této trati.</translation>
    </message>
    <message>
      <location filename="../../storage/line/corridor.py" />
      <source>Trips taken as coupled to another, and shown as one: {n}.</source>
      <translation>Spoje považované za spojené s jiným a zobrazené jako jeden vlak: {n}.</translation>
    </message>
    <message>
      <location filename="../../storage/line/corridor.py" />
      <source>no train calls at both {first} and {last} that day</source>
      <translation>toho dne žádný vlak nezastavuje zároveň ve stanicích {first} a {last}</translation>
    </message>
    <message>
      <location filename="../../storage/line/read.py" />
      <source>there is no scenario {name}; there are: {names}</source>
      <translation>scénář {name} neexistuje; k dispozici jsou: {names}</translation>
    </message>
    <message>
      <location filename="../../storage/line/read.py" />
      <source>the stations are not in order of km, so they are taken in that order</source>
      <translation>stanice nejsou seřazeny podle km, berou se tedy v pořadí podle km</translation>
    </message>
    <message>
      <location filename="../../storage/line/read.py" />
      <source>this needs an even number of line tracks</source>
      <translation>to vyžaduje sudý počet traťových kolejí</translation>
    </message>
    <message>
      <location filename="../../storage/line/read.py" />
      <source>this needs four line tracks</source>
      <translation>to vyžaduje čtyři traťové koleje</translation>
    </message>
    <message>
      <location filename="../../storage/line/read.py" />
      <source>{train} needs times at two stations</source>
      <translation>{train} potřebuje časy ve dvou stanicích</translation>
    </message>
    <message>
      <location filename="../../storage/line/read.py" />
      <source>{train} is here earlier than its time before</source>
      <translation>{train} je zde dříve než ve svém předchozím čase</translation>
    </message>
    <message>
      <location filename="../../storage/line/read.py" />
      <source>give arrive_by, leave_from or both</source>
      <translation>zadejte arrive_by, leave_from, nebo obojí</translation>
    </message>
    <message>
      <location filename="../../storage/line/read.py" />
      <source>give total_min, extra_min or speed_kmh</source>
      <translation>zadejte total_min, extra_min nebo speed_kmh</translation>
    </message>
    <message>
      <location filename="../../storage/line/specs.py" />
      <source>'{cell}' must be at least 0.01</source>
      <translation>„{cell}“ musí být alespoň 0,01</translation>
    </message>
    <message>
      <location filename="../../storage/line/specs.py" />
      <source>'{cell}' must be from 1 to {most}</source>
      <translation>„{cell}“ musí být od 1 do {most}</translation>
    </message>
    <message>
      <location filename="../../storage/line/specs.py" />
      <source>'{cell}' must be at least 1</source>
      <translation>„{cell}“ musí být alespoň 1</translation>
    </message>
    <message>
      <location filename="../../storage/osm/elements.py" />
      <source>it has more than the limit of {limit} nodes</source>
      <translation>má více uzlů, než je limit {limit}</translation>
    </message>
    <message>
      <location filename="../../storage/osm/elements.py" />
      <source>Overpass gave up: {remark}</source>
      <translation>Overpass dotaz nedokončil: {remark}</translation>
    </message>
    <message>
      <location filename="../../storage/osm/elements.py" />
      <source>node {node} lies nowhere on Earth</source>
      <translation>uzel {node} neleží nikde na Zemi</translation>
    </message>
    <message>
      <location filename="../../storage/osm/elements.py" />
      <source>it cannot be read as a map: {cause}</source>
      <translation>nelze načíst jako mapu: {cause}</translation>
    </message>
    <message>
      <location filename="../../storage/osm/read.py" />
      <source>it is not an http or https address</source>
      <translation>není to adresa http ani https</translation>
    </message>
    <message>
      <location filename="../../storage/osm/read.py" />
      <source>it knows no station {name}; spell the name as on the map</source>
      <translation>nezná stanici {name}; napište název tak, jak je v mapě</translation>
    </message>
    <message>
      <location filename="../../storage/osm/read.py" />
      <source>it is not .osm.pbf, .osm or Overpass JSON</source>
      <translation>není to .osm.pbf, .osm ani Overpass JSON</translation>
    </message>
    <message>
      <location filename="../../storage/osm/read.py" />
      <source>its encoding is not one that Perron reads</source>
      <translation>jeho kódování Perron nečte</translation>
    </message>
    <message>
      <location filename="../../storage/osm/read.py" />
      <source>it has no railway tracks</source>
      <translation>neobsahuje žádné železniční koleje</translation>
    </message>
    <message>
      <location filename="../../storage/packed.py" />
      <source>it is not a file</source>
      <translation>není to soubor</translation>
    </message>
    <message>
      <location filename="../../storage/packed.py" />
      <source>its packing is damaged or cut short</source>
      <translation>jeho komprese je poškozená nebo useknutá</translation>
    </message>
    <message>
      <location filename="../../storage/planning.py" />
      <source>'{cell}' is not one of: {choices}</source>
      <translation>„{cell}“ není žádná z možností: {choices}</translation>
    </message>
    <message>
      <location filename="../../storage/planning.py" />
      <source>'{cell}' must be more than 0</source>
      <translation>„{cell}“ musí být větší než 0</translation>
    </message>
    <message>
      <location filename="../../storage/planning.py" />
      <source>the table has no rows</source>
      <translation>tabulka nemá žádné řádky</translation>
    </message>
    <message>
      <location filename="../../storage/realtime/fetch.py" />
      <source>the reply is empty</source>
      <translation>odpověď je prázdná</translation>
    </message>
    <message>
      <location filename="../../storage/realtime/fetch.py" />
      <source>the reply is a web page, not a feed</source>
      <translation>odpovědí je webová stránka, ne zdroj dat</translation>
    </message>
    <message>
      <location filename="../../storage/realtime/fetch.py" />
      <source>its gzip packing is damaged</source>
      <translation>komprese gzip je poškozena</translation>
    </message>
    <message>
      <location filename="../../storage/realtime/fetch.py" />
      <source>the file is empty</source>
      <translation>soubor je prázdný</translation>
    </message>
    <message>
      <location filename="../../storage/realtime/fetch.py" />
      <source>no whole reply came within {n} s</source>
      <translation>do {n} s nepřišla úplná odpověď</translation>
    </message>
    <message>
      <location filename="../../storage/realtime/fetch.py" />
      <source>give the password as a key header instead</source>
      <translation>heslo zadejte raději jako klíč v hlavičce</translation>
    </message>
    <message>
      <location filename="../../storage/realtime/fetch.py" />
      <source>a key needs a header name, and both must be plain ASCII text</source>
      <translation>klíč potřebuje název hlavičky a obojí musí být prostý text ASCII</translation>
    </message>
    <message>
      <location filename="../../storage/realtime/fetch.py" />
      <source>the reply is cut short</source>
      <translation>odpověď je neúplná</translation>
    </message>
    <message>
      <location filename="../../storage/realtime/fetch.py" />
      <source>the server answers {status}</source>
      <translation>server odpovídá {status}</translation>
    </message>
    <message>
      <location filename="../../storage/realtime/fetch.py" />
      <source>the server's reply is broken</source>
      <translation>odpověď serveru je vadná</translation>
    </message>
    <message>
      <location filename="../../storage/realtime/fetch.py" />
      <source>the server cannot be reached: {cause}</source>
      <translation>server není dostupný: {cause}</translation>
    </message>
    <message>
      <location filename="../../storage/realtime/message.py" />
      <source>{feed}, one entity</source>
      <translation>{feed}, jedna položka</translation>
    </message>
    <message>
      <location filename="../../storage/realtime/message.py" />
      <source>it has more than the limit of {limit} entities</source>
      <translation>překračuje limit {limit} položek</translation>
    </message>
    <message>
      <location filename="../../storage/realtime/message.py" />
      <source>it is not a GTFS-Realtime feed in binary form, or not the whole of one</source>
      <translation>není to zdroj GTFS-Realtime v binární podobě, nebo není celý</translation>
    </message>
    <message>
      <location filename="../../storage/realtime/publish.py" />
      <source>{train} uses track {track}</source>
      <translation>{train} jede na kolej {track}</translation>
    </message>
    <message>
      <location filename="../../storage/realtime/publish.py" />
      <source>{train} uses track {track} instead of track {planned}.</source>
      <translation>{train} jede na kolej {track} místo koleje {planned}.</translation>
    </message>
    <message>
      <location filename="../../storage/realtime/reports.py" />
      <source>it is XML, but neither SIRI nor Deutsche Bahn's changes</source>
      <translation>je to XML, ale ani SIRI, ani změny Deutsche Bahn</translation>
    </message>
    <message>
      <location filename="../../storage/realtime/reports.py" />
      <source>it was made on {made}, and says nothing of the station's trains on {date}</source>
      <translation>data vznikla {made} a neříkají nic o vlacích stanice dne {date}</translation>
    </message>
    <message>
      <location filename="../../storage/realtime/reports.py" />
      <source>it says nothing of the station's trains</source>
      <translation>data neříkají nic o vlacích stanice</translation>
    </message>
    <message>
      <location filename="../../storage/realtime/reports.py" />
      <source>Parts of the feed cannot be read: {faults}.</source>
      <translation>Části zdroje nelze přečíst: {faults}.</translation>
    </message>
    <message>
      <location filename="../../storage/realtime/reports.py" />
      <source>The plan of a coming hour is missing: {cause}.</source>
      <translation>Chybí plán jedné z příštích hodin: {cause}.</translation>
    </message>
    <message>
      <location filename="../../storage/realtime/siri.py" />
      <source>the service reports an error: {text}</source>
      <translation>služba hlásí chybu: {text}</translation>
    </message>
    <message>
      <location filename="../../storage/realtime/siri.py" />
      <source>{file}, journey {id}</source>
      <translation>{file}, jízda {id}</translation>
    </message>
    <message>
      <location filename="../../storage/realtime/siri.py" />
      <source>{text} is not a date and time</source>
      <translation>{text} není datum a čas</translation>
    </message>
    <message>
      <location filename="../../storage/safe_xml.py" />
      <source>it is over the limit of {depth} levels, or {size} elements in a record</source>
      <translation>překračuje limit {depth} úrovní nebo {size} prvků v záznamu</translation>
    </message>
    <message>
      <location filename="../../storage/safe_xml.py" />
      <source>it declares a document type or entities, which Perron does not read</source>
      <translation>deklaruje typ dokumentu nebo entity, které Perron nečte</translation>
    </message>
    <message>
      <location filename="../../storage/safe_xml.py" />
      <source>{file}, line {line}, character {n}</source>
      <translation>{file}, řádek {line}, znak {n}</translation>
    </message>
    <message>
      <location filename="../../storage/safe_xml.py" />
      <source>the XML is damaged or cut short ({cause})</source>
      <translation>XML je poškozené nebo useknuté ({cause})</translation>
    </message>
    <message>
      <location filename="../../storage/station/checks.py" />
      <source>the trains continue as each other in a circle</source>
      <translation>vlaky na sebe navazují v kruhu</translation>
    </message>
    <message>
      <location filename="../../storage/station/checks.py" />
      <source>no track can take this train: {cause}</source>
      <translation>tento vlak nemůže přijmout žádná kolej: {cause}</translation>
    </message>
    <message>
      <location filename="../../storage/station/checks.py" />
      <source>{train} shares its stock, and so track {track}, with {other}</source>
      <translation>{train} sdílí soupravu, a tedy i kolej {track}, s vlakem {other}</translation>
    </message>
    <message>
      <location filename="../../storage/station/checks.py" />
      <source>{train} has no arrival, so it brings no stock</source>
      <translation>{train} nemá příjezd, nepřiváží tedy soupravu</translation>
    </message>
    <message>
      <location filename="../../storage/station/checks.py" />
      <source>{train} has no departure</source>
      <translation>{train} nemá odjezd</translation>
    </message>
    <message>
      <location filename="../../storage/station/checks.py" />
      <source>{train} leaves before {other} arrives; write a time after midnight as 24:20</source>
      <translation>{train} odjíždí dříve, než přijede {other}; čas po půlnoci pište jako 24:20</translation>
    </message>
    <message>
      <location filename="../../storage/station/checks.py" />
      <source>the departure is before the arrival, so it is read as {time}, after midnight</source>
      <translation>odjezd je před příjezdem, čte se tedy jako {time}, po půlnoci</translation>
    </message>
    <message>
      <location filename="../../storage/station/checks.py" />
      <source>{train} runs against the direction of line {line}</source>
      <translation>{train} jede proti směru traťové koleje {line}</translation>
    </message>
    <message>
      <location filename="../../storage/station/checks.py" />
      <source>'{first}' and '{second}' are read as two names; if they are one, spell them alike</source>
      <translation>„{first}“ a „{second}“ se čtou jako dva názvy; jde-li o jeden, pište je stejně</translation>
    </message>
    <message>
      <location filename="../../storage/station/fitting.py" />
      <source>These trains have more trips or stops than a table holds, so a live feed may not match them all</source>
      <translation>Tyto vlaky mají více spojů nebo zastávek, než se vejde do tabulky, a tak se živá data nemusejí přiřadit ke všem</translation>
    </message>
    <message>
      <location filename="../../storage/station/fitting.py" />
      <source>no station can be made of it: {cause}</source>
      <translation>nelze z něj vytvořit stanici: {cause}</translation>
    </message>
    <message>
      <location filename="../../storage/station/read.py" />
      <source>a station needs at least one track</source>
      <translation>stanice potřebuje alespoň jednu kolej</translation>
    </message>
    <message>
      <location filename="../../storage/station/read.py" />
      <source>a train needs an arrival, a departure or both</source>
      <translation>vlak potřebuje příjezd, odjezd, nebo obojí</translation>
    </message>
    <message>
      <location filename="../../storage/station/read.py" />
      <source>the train leaves before it arrives</source>
      <translation>vlak odjíždí dříve, než přijede</translation>
    </message>
    <message>
      <location filename="../../storage/station/read.py" />
      <source>{train} has no arrival</source>
      <translation>{train} nemá příjezd</translation>
    </message>
    <message>
      <location filename="../../storage/station/read.py" />
      <source>a train cannot connect with itself</source>
      <translation>vlak nemůže být přípojem sám sobě</translation>
    </message>
    <message>
      <location filename="../../storage/station/read.py" />
      <source>the group has more than the limit of {limit} lines</source>
      <translation>skupina má více než povolených {limit} traťových kolejí</translation>
    </message>
    <message>
      <location filename="../../storage/station/read.py" />
      <source>{name} is the name of a track or a line; a siding needs its own</source>
      <translation>{name} je název koleje nebo trati; odstavná kolej potřebuje vlastní</translation>
    </message>
    <message>
      <location filename="../../storage/station/read.py" />
      <source>a shunt takes some time</source>
      <translation>posun musí nějakou dobu trvat</translation>
    </message>
    <message>
      <location filename="../../storage/station/read.py" />
      <source>{name} is already in row {row}</source>
      <translation>{name} už je na řádku {row}</translation>
    </message>
    <message>
      <location filename="../../storage/station/read.py" />
      <source>p50_min must lie between p10_min and p90_min</source>
      <translation>p50_min musí ležet mezi p10_min a p90_min</translation>
    </message>
    <message>
      <location filename="../../storage/station/read.py" />
      <source>every lead needs the same estimates, and lead {lead} has no row for {estimate}</source>
      <translation>každý předstih potřebuje stejné odhady a předstih {lead} nemá řádek pro {estimate}</translation>
    </message>
    <message>
      <location filename="../../storage/station/specs.py" />
      <source>'{cell}' is neither left nor right</source>
      <translation>„{cell}“ není left (vlevo) ani right (vpravo)</translation>
    </message>
    <message>
      <location filename="../../storage/station/specs.py" />
      <source>'{cell}' is neither in nor out; leave it blank for both</source>
      <translation>„{cell}“ není vjezd ani odjezd; pro oba směry nechte prázdné</translation>
    </message>
    <message>
      <location filename="../../storage/station/specs.py" />
      <source>'{cell}' is not a time zone such as Europe/Prague</source>
      <translation>„{cell}“ není časové pásmo jako Europe/Prague</translation>
    </message>
    <message>
      <location filename="../../storage/station/write.py" />
      <source>name the workbook itself, not its folder</source>
      <translation>zadejte přímo sešit, ne jeho složku</translation>
    </message>
    <message>
      <location filename="../../storage/tables/cells.py" />
      <source>'{cell}' is not a number</source>
      <translation>„{cell}“ není číslo</translation>
    </message>
    <message>
      <location filename="../../storage/tables/cells.py" />
      <source>'{cell}' must not be negative</source>
      <translation>„{cell}“ nesmí být záporné</translation>
    </message>
    <message>
      <location filename="../../storage/tables/cells.py" />
      <source>'{cell}' must lie between 0 and 1</source>
      <translation>„{cell}“ musí být mezi 0 a 1</translation>
    </message>
    <message>
      <location filename="../../storage/tables/cells.py" />
      <source>'{cell}' could be hours or minutes; write minutes, such as 2.5</source>
      <translation>„{cell}“ mohou být hodiny i minuty; pište minuty, například 2,5</translation>
    </message>
    <message>
      <location filename="../../storage/tables/cells.py" />
      <source>'{cell}' is not a time such as 06:05 or 24:20:30</source>
      <translation>„{cell}“ není čas ve tvaru 06:05 nebo 24:20:30</translation>
    </message>
    <message>
      <location filename="../../storage/tables/cells.py" />
      <source>{cause}; in a spreadsheet, format the column as time or text</source>
      <translation>{cause}; v tabulkovém procesoru nastavte sloupci formát času nebo textu</translation>
    </message>
    <message>
      <location filename="../../storage/tables/cells.py" />
      <source>'{cell}' could be day or month first; write it as 2019-06-04</source>
      <translation>„{cell}“ může začínat dnem i měsícem; pište 2019-06-04</translation>
    </message>
    <message>
      <location filename="../../storage/tables/cells.py" />
      <source>'{cell}' is not a date such as 2019-06-04</source>
      <translation>„{cell}“ není datum ve tvaru 2019-06-04</translation>
    </message>
    <message>
      <location filename="../../storage/tables/cells.py" />
      <source>'{cell}' is neither yes nor no</source>
      <translation>„{cell}“ není ano ani ne</translation>
    </message>
    <message>
      <location filename="../../storage/tables/cells.py" />
      <source>'{cell}' is beyond the limit of {limit}</source>
      <translation>„{cell}“ překračuje limit {limit}</translation>
    </message>
    <message>
      <location filename="../../storage/tables/csv_file.py" />
      <source>a quotation mark is not closed, or text follows it</source>
      <translation>uvozovky nejsou uzavřeny, nebo za nimi následuje text</translation>
    </message>
    <message>
      <location filename="../../storage/tables/csv_file.py" />
      <source>the row has {cells} cells and the header {columns}; check that each is in its column (uneven rows in all: {count})</source>
      <translation>počet buněk řádku je {cells}, záhlaví {columns}; ověřte, že je každá ve svém sloupci (nestejných řádků celkem: {count})</translation>
    </message>
    <message>
      <location filename="../../storage/tables/files.py" />
      <source>Perron writes a workbook only as .xlsx</source>
      <translation>Perron zapisuje sešit jen jako .xlsx</translation>
    </message>
    <message>
      <location filename="../../storage/tables/files.py" />
      <source>a CSV file holds one table; name a folder or an .xlsx file</source>
      <translation>soubor CSV obsahuje jednu tabulku; zadejte složku nebo soubor .xlsx</translation>
    </message>
    <message>
      <location filename="../../storage/tables/files.py" />
      <source>save it as CSV, or put all the tables in one workbook</source>
      <translation>uložte ho jako CSV, nebo dejte všechny tabulky do jednoho sešitu</translation>
    </message>
    <message>
      <location filename="../../storage/tables/files.py" />
      <source>save it as an .xlsx workbook with no password, or as CSV</source>
      <translation>uložte ho jako sešit .xlsx bez hesla, nebo jako CSV</translation>
    </message>
    <message>
      <location filename="../../storage/tables/files.py" />
      <source>this is one file; name the folder with all the tables, or a workbook</source>
      <translation>toto je jeden soubor; zadejte složku se všemi tabulkami, nebo sešit</translation>
    </message>
    <message>
      <location filename="../../storage/tables/files.py" />
      <source>it is damaged, or is not an .xlsx workbook</source>
      <translation>je poškozen, nebo to není sešit .xlsx</translation>
    </message>
    <message>
      <location filename="../../storage/tables/files.py" />
      <source>both {first} and {second} hold the table '{table}'; remove one</source>
      <translation>tabulku „{table}“ obsahuje {first} i {second}; jedno odstraňte</translation>
    </message>
    <message>
      <location filename="../../storage/tables/files.py" />
      <source>{name} is not read; if it holds the table '{table}', name it so</source>
      <translation>{name} se nečte; obsahuje-li tabulku „{table}“, pojmenujte ho tak</translation>
    </message>
    <message>
      <location filename="../../storage/tables/files.py" />
      <source>the table '{table}' is missing</source>
      <translation>chybí tabulka „{table}“</translation>
    </message>
    <message>
      <location filename="../../storage/tables/layout.py" />
      <source>it has more than the limit of {limit} columns</source>
      <translation>překračuje limit {limit} sloupců</translation>
    </message>
    <message>
      <location filename="../../storage/tables/layout.py" />
      <source>it has more than the limit of {limit} cells</source>
      <translation>překračuje limit {limit} buněk</translation>
    </message>
    <message>
      <location filename="../../storage/tables/layout.py" />
      <source>a cell is longer than the limit of {limit} characters</source>
      <translation>buňka překračuje limit {limit} znaků</translation>
    </message>
    <message>
      <location filename="../../storage/tables/layout.py" />
      <source>'{cell}' is taken for a remark or a total, and not read</source>
      <translation>„{cell}“ se považuje za poznámku nebo součet a nečte se</translation>
    </message>
    <message>
      <location filename="../../storage/tables/notation.py" />
      <source>the spreadsheet left the error {cell} here</source>
      <translation>tabulkový procesor zde zanechal chybu {cell}</translation>
    </message>
    <message>
      <location filename="../../storage/tables/notation.py" />
      <source>'{cell}' could be thousands or a fraction; write {whole} or {cell}0</source>
      <translation>„{cell}“ mohou být tisíce i desetinné číslo; pište {whole} nebo {cell}0</translation>
    </message>
    <message>
      <location filename="../../storage/tables/notation.py" />
      <source>'{cell}' is days after the table's first time</source>
      <translation>„{cell}“ je několik dní po prvním čase tabulky</translation>
    </message>
    <message>
      <location filename="../../storage/tables/notation.py" />
      <source>'{cell}' could be a time or a fraction of a day; use a colon</source>
      <translation>„{cell}“ může být čas i zlomek dne; použijte dvojtečku</translation>
    </message>
    <message>
      <location filename="../../storage/tables/schema.py" />
      <source>the row has more cells than the header; a cell that holds the separator, as a decimal comma may, needs quotation marks</source>
      <translation>řádek má více buněk než záhlaví; buňka obsahující oddělovač, třeba desetinnou čárku, musí být v uvozovkách</translation>
    </message>
    <message>
      <location filename="../../storage/tables/schema.py" />
      <source>{name} is not in the table '{table}'</source>
      <translation>{name} není v tabulce „{table}“</translation>
    </message>
    <message>
      <location filename="../../storage/tables/schema.py" />
      <source>… and {count} more</source>
      <translation>… a další ({count})</translation>
    </message>
    <message>
      <location filename="../../storage/tables/schema.py" />
      <source>the column is there twice</source>
      <translation>sloupec je uveden dvakrát</translation>
    </message>
    <message>
      <location filename="../../storage/tables/schema.py" />
      <source>unknown column, not read</source>
      <translation>neznámý sloupec, nečte se</translation>
    </message>
    <message>
      <location filename="../../storage/tables/schema.py" />
      <source>the column has no heading, so it is not read</source>
      <translation>sloupec nemá záhlaví, proto se nečte</translation>
    </message>
    <message>
      <location filename="../../storage/tables/schema.py" />
      <source>the column is missing</source>
      <translation>sloupec chybí</translation>
    </message>
    <message>
      <location filename="../../storage/tables/schema.py" />
      <source>'{cell}' is read as a name here, but as blank where a cell may be empty</source>
      <translation>'{cell}' se zde čte jako název, ale tam, kde smí být buňka prázdná, jako prázdná hodnota</translation>
    </message>
    <message>
      <location filename="../../storage/tables/settings.py" />
      <source>unknown setting {name}, not read</source>
      <translation>neznámé nastavení {name}, nečte se</translation>
    </message>
    <message>
      <location filename="../../storage/tables/workbook.py" />
      <source>the formula has no saved result, so it is read as text; open the workbook in a spreadsheet and save it</source>
      <translation>vzorec nemá uložený výsledek, čte se tedy jako text; otevřete sešit v tabulkovém procesoru a uložte ho</translation>
    </message>
    <message>
      <location filename="../../storage/timetables.py" />
      <source>it has more than the limit of {limit} files</source>
      <translation>má více souborů, než je limit {limit}</translation>
    </message>
    <message>
      <location filename="../../storage/timetables.py" />
      <source>it is a live feed: import the timetable first, and then read this as its feed</source>
      <translation>jsou to živá data: nejprve importujte jízdní řád a pak je k němu načtěte</translation>
    </message>
    <message>
      <location filename="../../storage/timetables.py" />
      <source>it is a map: import it as a track layout</source>
      <translation>je to mapa: importujte ji jako kolejiště</translation>
    </message>
    <message>
      <location filename="../../storage/timetables.py" />
      <source>it is no timetable that Perron reads: GTFS as a zip or a folder, Deutsche Bahn's plan files, or CIF</source>
      <translation>není to jízdní řád, který Perron čte: GTFS jako zip nebo složka, soubory plánů Deutsche Bahn, nebo CIF</translation>
    </message>
    <message>
      <location filename="../../storage/timetables.py" />
      <source>the only address that can be imported is that of a station's changes at Deutsche Bahn, which ends in /fchg/ and its EVA number</source>
      <translation>importovat lze jen adresu změn stanice u Deutsche Bahn, která končí na /fchg/ a její číslo EVA</translation>
    </message>
    <message>
      <location filename="../../storage/timetables.py" />
      <source>it has no plans for {date}</source>
      <translation>nemá žádné plány na {date}</translation>
    </message>
    <message>
      <location filename="../../storage/yard.py" />
      <source>the clock, which is the setting 'now', has not come to this time</source>
      <translation>hodiny, tedy nastavení 'now', k tomuto času ještě nedošly</translation>
    </message>
    <message>
      <location filename="../../storage/yard.py" />
      <source>work on {train} cannot have begun at {start}: it arrives at {arrival}</source>
      <translation>práce na vlaku {train} nemohla začít v {start}: přijíždí v {arrival}</translation>
    </message>
    <message>
      <location filename="../../storage/yard.py" />
      <source>the work ends before it starts</source>
      <translation>práce končí dříve, než začíná</translation>
    </message>
    <message>
      <location filename="../../storage/yard.py" />
      <source>there is no crew {n}</source>
      <translation>četa {n} neexistuje</translation>
    </message>
    <message>
      <location filename="../../storage/yard.py" />
      <source>crew {n} works on {train} until {time}</source>
      <translation>četa {n} pracuje na vlaku {train} do {time}</translation>
    </message>
    <message>
      <location filename="../../storage/yard.py" />
      <source>it has more than the limit of {limit} wagons</source>
      <translation>překračuje limit {limit} vozů</translation>
    </message>
    <message>
      <location filename="../../storage/yard.py" />
      <source>rounded up to the next half-minute</source>
      <translation>zaokrouhleno nahoru na půlminutu</translation>
    </message>
    <message>
      <location filename="../../storage/yard.py" />
      <source>{time} is taken as over twelve hours before the next train; if it is after midnight, write {later}</source>
      <translation>{time} se bere jako více než dvanáct hodin před dalším vlakem; je-li to po půlnoci, pište {later}</translation>
    </message>
    <message>
      <location filename="../../solver/capacity/stem.py" />
      <source>Give the budget: the minutes that there are to share out.</source>
      <translation>Zadejte kapacitu: minuty, které jsou k rozdělení.</translation>
    </message>
    <message>
      <location filename="../../solver/capacity/stem.py" />
      <source>The services that must run need {minutes} min, and the budget is {budget}.</source>
      <translation>Linky, které musí jet, potřebují {minutes} min, ale k dispozici je {budget}.</translation>
    </message>
    <message>
      <location filename="../../solver/capacity/stem.py" />
      <source>No choice was found that keeps {names} high enough.</source>
      <translation>Nebyl nalezen výběr, který udrží {names} dost vysoko.</translation>
    </message>
    <message>
      <location filename="../../solver/capacity/stem.py" />
      <source>No service fits the budget.</source>
      <translation>Do kapacity se nevejde žádná linka.</translation>
    </message>
    <message>
      <location filename="../../solver/capacity/stem.py" />
      <source>Every service fits the budget.</source>
      <translation>Do kapacity se vejdou všechny linky.</translation>
    </message>
    <message>
      <location filename="../../solver/capacity/stem.py" />
      <source>Just as near the ideal: {names}</source>
      <translation>Stejně blízko ideálu: {names}</translation>
    </message>
    <message>
      <location filename="../../solver/line/repair.py" />
      <source>The fixed trains cannot all run as they are fixed:</source>
      <translation>Pevně určené vlaky nemohou jet všechny tak, jak jsou určeny:</translation>
    </message>
    <message>
      <location filename="../../solver/line/repair.py" />
      <source>The repair did not pass the check: {fault}</source>
      <translation>Oprava neprošla kontrolou: {fault}</translation>
    </message>
    <message>
      <location filename="../../solver/line/repair.py" />
      <source>More flexibility may let cancelled trains run.</source>
      <translation>S větší flexibilitou by odřeknuté vlaky možná mohly jet.</translation>
    </message>
    <message>
      <location filename="../../solver/station/methods/by_name.py" />
      <source>Time ran out before this method had cleared every conflict. The trains that were left were each put where they cost least.</source>
      <translation>Čas vypršel dříve, než tato metoda odstranila všechny konflikty. Zbylé vlaky byly umístěny tam, kde stojí nejméně.</translation>
    </message>
    <message>
      <location filename="../../solver/station/methods/contradictions.py" />
      <source>No plan can clear these conflicts.</source>
      <translation>Tyto konflikty nedokáže odstranit žádný plán.</translation>
    </message>
    <message>
      <location filename="../../solver/station/methods/contradictions.py" />
      <source>{train} is fixed to track {track}</source>
      <translation>{train} má pevně určenou kolej {track}</translation>
    </message>
    <message>
      <location filename="../../solver/station/methods/contradictions.py" />
      <source>{train} is fixed to its routes</source>
      <translation>{train} má pevně určené vlakové cesty</translation>
    </message>
    <message>
      <location filename="../../solver/station/methods/contradictions.py" />
      <source>{train} is fixed to line {line}</source>
      <translation>{train} má pevně určenou traťovou kolej {line}</translation>
    </message>
    <message>
      <location filename="../../solver/station/methods/contradictions.py" />
      <source>{train} is fixed to enter at {time}</source>
      <translation>{train} má pevně určený vjezd v {time}</translation>
    </message>
    <message>
      <location filename="../../solver/station/methods/contradictions.py" />
      <source>{train} is fixed to leave at {time}</source>
      <translation>{train} má pevně určený odjezd v {time}</translation>
    </message>
    <message>
      <location filename="../../solver/station/methods/contradictions.py" />
      <source>{train} is fixed to wait for {feeder}</source>
      <translation>{train} má pevně určeno čekat na {feeder}</translation>
    </message>
    <message>
      <location filename="../../solver/station/methods/finishing.py" />
      <source>This method found no plan without a conflict: {conflict}. The method optimise finds one, or names the choices that contradict each other.</source>
      <translation>Tato metoda nenašla plán bez konfliktu: {conflict}. Optimalizace ho najde, nebo uvede volby, které si odporují.</translation>
    </message>
    <message>
      <location filename="../../solver/station/methods/optimise.py" />
      <source>Proved best with the stock worked like this. Other swaps and shunts were only searched.</source>
      <translation>Prokazatelně nejlepší při tomto oběhu souprav. Jiné záměny a posuny byly jen prohledány.</translation>
    </message>
    <message>
      <location filename="../../solver/station/methods/published.py" />
      <source>The published program has no throat: it ignores routes and headways.</source>
      <translation>Publikovaný model nezná zhlaví: nebere v úvahu vlakové cesty ani mezidobí.</translation>
    </message>
    <message>
      <location filename="../../solver/station/methods/published.py" />
      <source>The program was not solved to the end, so this may not be its best plan.</source>
      <translation>Model nebyl dořešen do konce, nemusí to tedy být jeho nejlepší plán.</translation>
    </message>
    <message>
      <location filename="../../solver/station/methods/published.py" />
      <source>The program gave nothing better than keeping every track and waiting.</source>
      <translation>Program nenašel nic lepšího než ponechat všechny koleje a čekat.</translation>
    </message>
    <message>
      <location filename="../../solver/station/methods/published.py" />
      <source>Conflicts left by the program, and cleared by waiting or another way: {count}.</source>
      <translation>Konflikty, které program ponechal a které vyřešilo čekání nebo jiná cesta: {count}.</translation>
    </message>
    <message>
      <location filename="../../solver/station/methods/published.py" />
      <source>Optimal by the paper's objective, which is not the cost shown here.</source>
      <translation>Optimální podle účelové funkce z článku, která se liší od zde uvedené ceny.</translation>
    </message>
    <message>
      <location filename="../../solver/station/methods/rounds.py" />
      <source>No plan was found in the time allowed; one may exist.</source>
      <translation>V daném čase nebyl nalezen žádný plán; přesto může existovat.</translation>
    </message>
    <message>
      <location filename="../../solver/station/methods/spread.py" />
      <source>If every estimate holds, another plan costs {minutes} min less. This one leaves more room for their errors.</source>
      <translation>Pokud všechny odhady vyjdou, jiný plán stojí o {minutes} min méně. Tento ponechává větší rezervu na jejich chyby.</translation>
    </message>
    <message>
      <location filename="../../solver/station/translation/in_station.py" />
      <source>route {route} stops twice, which is not supported</source>
      <translation>cesta {route} zastavuje dvakrát, což není podporováno</translation>
    </message>
    <message>
      <location filename="../../desk/advice/caveats.py" />
      <source>This station has no headway: trains may be planned onto a line at one moment.</source>
      <translation>Stanice nemá následné mezidobí: vlaky mohou být naplánovány na trať ve stejný okamžik.</translation>
    </message>
    <message>
      <location filename="../../desk/advice/caveats.py" />
      <source>These lines have no headway: {lines}.</source>
      <translation>Tyto trati nemají následné mezidobí: {lines}.</translation>
    </message>
    <message>
      <location filename="../../desk/advice/caveats.py" />
      <source>This station has no throat: moves that cross each other are not seen.</source>
      <translation>Stanice nemá zhlaví: křížení jízd se nepozná.</translation>
    </message>
    <message>
      <location filename="../../desk/advice/caveats.py" />
      <source>This throat is assumed: the real one is not known.</source>
      <translation>Toto zhlaví je předpokládané: skutečné není známo.</translation>
    </message>
    <message>
      <location filename="../../desk/advice/caveats.py" />
      <source>This throat is from OpenStreetMap, not checked against the interlocking.</source>
      <translation>Toto zhlaví je z OpenStreetMap, neověřeno podle zabezpečovacího zařízení.</translation>
    </message>
    <message>
      <location filename="../../desk/advice/caveats.py" />
      <source>These lines have no throat: {lines}.</source>
      <translation>Tyto trati nemají zhlaví: {lines}.</translation>
    </message>
    <message>
      <location filename="../../desk/advice/caveats.py" />
      <source>No track while stock stands idle: {trains}.</source>
      <translation>Bez koleje, dokud tu stojí souprava bez výkonu: {trains}.</translation>
    </message>
    <message>
      <location filename="../../desk/advice/caveats.py" />
      <source>No way while {place} is closed: {trains}. They wait until further notice.</source>
      <translation>Po dobu výluky {place} nemají kudy jet: {trains}. Čekají do odvolání.</translation>
    </message>
    <message>
      <location filename="../../desk/advice/caveats.py" />
      <source>Nothing was decided for {trains}, due over {place} since it closed. They are taken to have run.</source>
      <translation>O vlacích {trains}, které měly od začátku výluky jet přes {place}, nebylo nic rozhodnuto. Považují se za projeté.</translation>
    </message>
    <message>
      <location filename="../../desk/advice/caveats.py" />
      <source>These could be turned back here: {pairs}.</source>
      <translation>Zde by se daly obrátit: {pairs}.</translation>
    </message>
    <message>
      <location filename="../../desk/advice/caveats.py" />
      <source>{train} has no stock. It keeps its slot until you name a reserve or cancel it.</source>
      <translation>{train} nemá soupravu. Své místo v plánu si drží, dokud neurčíte zálohu nebo jej neodřeknete.</translation>
    </message>
    <message>
      <location filename="../../desk/advice/caveats.py" />
      <source>The stock of {train} stays on track {track} until it is shunted or used.</source>
      <translation>Souprava vlaku {train} zůstává na koleji {track}, dokud nebude odstavena nebo použita.</translation>
    </message>
    <message>
      <location filename="../../desk/advice/caveats.py" />
      <source>The stock of {train} is taken away, since this station has no sidings.</source>
      <translation>Souprava vlaku {train} bude odvezena, protože stanice nemá odstavné koleje.</translation>
    </message>
    <message>
      <location filename="../../desk/advice/caveats.py" />
      <source>{train}, due out at {time}, has no stock until {other} is in at {at}.</source>
      <translation>{train} s odjezdem v {time} nemá soupravu, dokud v {at} nepřijede {other}.</translation>
    </message>
    <message>
      <location filename="../../desk/advice/ranking.py" />
      <source>Costs {minutes:.1f} min more</source>
      <translation>Stojí o {minutes:.1f} min více</translation>
    </message>
    <message>
      <location filename="../../desk/advice/ranking.py" />
      <source>Saves {minutes:.1f} min</source>
      <translation>Ušetří {minutes:.1f} min</translation>
    </message>
    <message>
      <location filename="../../desk/advice/ranking.py" />
      <source>Costs nothing more</source>
      <translation>Nestojí nic navíc</translation>
    </message>
    <message>
      <location filename="../../desk/advice/ranking.py" />
      <source>{conflict}, and waiting does not help</source>
      <translation>{conflict} a čekání nepomůže</translation>
    </message>
    <message>
      <location filename="../../desk/advice/ranking.py" />
      <source>the connection from {feeder} to {train} is lost</source>
      <translation>přípoj od {feeder} na {train} ujede</translation>
    </message>
    <message>
      <location filename="../../desk/advice/ranking.py" />
      <source>{conflict} at {time}</source>
      <translation>{conflict} v {time}</translation>
    </message>
    <message>
      <location filename="../../desk/advice/reasons.py" />
      <source>{train} and {other} both need track {place} at {time}</source>
      <translation>{train} a {other} potřebují v {time} kolej {place}</translation>
    </message>
    <message>
      <location filename="../../desk/advice/reasons.py" />
      <source>{train} and {other} cross in section {place} at {time}</source>
      <translation>{train} a {other} se v {time} kříží v úseku {place}</translation>
    </message>
    <message>
      <location filename="../../desk/advice/reasons.py" />
      <source>{train} and {other} are too close on line {place} at {time}</source>
      <translation>{train} a {other} jedou v {time} po trati {place} příliš těsně za sebou</translation>
    </message>
    <message>
      <location filename="../../desk/advice/reasons.py" />
      <source>{train} and {other} meet head-on on single track {place} at {time}</source>
      <translation>{train} a {other} jedou v {time} proti sobě po jednokolejné trati {place}</translation>
    </message>
    <message>
      <location filename="../../desk/advice/reasons.py" />
      <source>{train} and {other} pass one end of track {place} at once at {time}</source>
      <translation>{train} a {other} projíždějí v {time} jedním koncem koleje {place} současně</translation>
    </message>
    <message>
      <location filename="../../desk/advice/reasons.py" />
      <source>waiting for {other} would cost far more than the hold of {train}</source>
      <translation>čekání na {other} by stálo mnohem víc než samotné zdržení vlaku {train}</translation>
    </message>
    <message>
      <location filename="../../desk/advice/reasons.py" />
      <source>{train} needs closed track {place} at {time}</source>
      <translation>{train} potřebuje v {time} vyloučenou kolej {place}</translation>
    </message>
    <message>
      <location filename="../../desk/advice/reasons.py" />
      <source>{train} needs closed section {place} at {time}</source>
      <translation>{train} potřebuje v {time} vyloučený úsek {place}</translation>
    </message>
    <message>
      <location filename="../../desk/advice/reasons.py" />
      <source>{train} needs closed line {place} at {time}</source>
      <translation>{train} potřebuje v {time} vyloučenou trať {place}</translation>
    </message>
    <message>
      <location filename="../../desk/advice/reasons.py" />
      <source>{train} needs closed siding {place} at {time}</source>
      <translation>{train} potřebuje v {time} vyloučenou odstavnou kolej {place}</translation>
    </message>
    <message>
      <location filename="../../desk/advice/reasons.py" />
      <source>{train} and {other} both need siding {place} at {time}</source>
      <translation>{train} i {other} potřebují v {time} odstavnou kolej {place}</translation>
    </message>
    <message>
      <location filename="../../desk/advice/reasons.py" />
      <source>{train} would wait for {other}, and leaves {minutes} min sooner</source>
      <translation>{train} by čekal na {other} a odjede o {minutes} min dříve</translation>
    </message>
    <message>
      <location filename="../../desk/advice/reasons.py" />
      <source>keeps the connection from {other} to {train}</source>
      <translation>zachová přípoj od {other} na {train}</translation>
    </message>
    <message>
      <location filename="../../desk/advice/reasons.py" />
      <source>{train} cannot wait for {other} without a conflict</source>
      <translation>{train} nemůže čekat na {other} bez konfliktu</translation>
    </message>
    <message>
      <location filename="../../desk/advice/reasons.py" />
      <source>{other} and {train} at one platform shorten the hold by {minutes} min</source>
      <translation>{other} a {train} u jednoho nástupiště zkrátí čekání o {minutes} min</translation>
    </message>
    <message>
      <location filename="../../desk/advice/reasons.py" />
      <source>{train} waits {minutes} min less for {other}</source>
      <translation>{train} čeká na {other} o {minutes} min méně</translation>
    </message>
    <message>
      <location filename="../../desk/advice/reasons.py" />
      <source>{train} loses {minutes} min less</source>
      <translation>{train} ztratí o {minutes} min méně</translation>
    </message>
    <message>
      <location filename="../../desk/advice/reasons.py" />
      <source>it makes room for the other changes</source>
      <translation>uvolní místo ostatním změnám</translation>
    </message>
    <message>
      <location filename="../../desk/advice/reasons.py" />
      <source>almost certain</source>
      <translation>téměř jistě</translation>
    </message>
    <message>
      <location filename="../../desk/advice/reasons.py" />
      <source>unlikely</source>
      <translation>nepravděpodobně</translation>
    </message>
    <message>
      <location filename="../../desk/advice/reasons.py" />
      <source>{percent}% likely</source>
      <translation>s pravděpodobností {percent} %</translation>
    </message>
    <message>
      <location filename="../../desk/advice/reasons.py" />
      <source>otherwise {odds} to be missed</source>
      <translation>jinak přípoj ujede {odds}</translation>
    </message>
    <message>
      <location filename="../../desk/advice/short_turns.py" />
      <source>{arriving} as {departing} at {time}</source>
      <translation>{arriving} jako {departing} v {time}</translation>
    </message>
    <message>
      <location filename="../../desk/advice/steadying.py" />
      <source>Changing the earlier advice would save {minutes} min. Propose again to do so.</source>
      <translation>Změna dřívějšího návrhu by ušetřila {minutes} min. Chcete-li ji, nechte navrhnout znovu.</translation>
    </message>
    <message>
      <location filename="../../desk/advice/stock_options.py" />
      <source>Stay on track {name}</source>
      <translation>Zůstat na koleji {name}</translation>
    </message>
    <message>
      <location filename="../../desk/advice/stock_options.py" />
      <source>Away, to a depot</source>
      <translation>Pryč, do depa</translation>
    </message>
    <message>
      <location filename="../../desk/advice/stock_options.py" />
      <source>{train} leaves at {time}</source>
      <translation>{train} odjede v {time}</translation>
    </message>
    <message>
      <location filename="../../desk/advice/turns.py" />
      <source>Order on line {place}: {trains}</source>
      <translation>Pořadí na trati {place}: {trains}</translation>
    </message>
    <message>
      <location filename="../../desk/advice/turns.py" />
      <source>Order on track {place}: {trains}</source>
      <translation>Pořadí na koleji {place}: {trains}</translation>
    </message>
    <message>
      <location filename="../../desk/advice/turns.py" />
      <source>Order through section {place}: {trains}</source>
      <translation>Pořadí v úseku {place}: {trains}</translation>
    </message>
    <message>
      <location filename="../../desk/day/alarms.py" />
      <source>Decide – {steps}</source>
      <translation>Rozhodněte – {steps}</translation>
    </message>
    <message>
      <location filename="../../desk/day/alarms.py" />
      <source>Decide by {time} – {steps}</source>
      <translation>Rozhodněte do {time} – {steps}</translation>
    </message>
    <message>
      <location filename="../../desk/day/announcing.py" />
      <source>{train} will leave from track {track}.</source>
      <translation>{train} odjede z koleje {track}.</translation>
    </message>
    <message>
      <location filename="../../desk/day/announcing.py" />
      <source>{train} will arrive on track {track}.</source>
      <translation>{train} přijede na kolej {track}.</translation>
    </message>
    <message>
      <location filename="../../desk/day/announcing.py" />
      <source>{train} is delayed until further notice.</source>
      <translation>{train} je opožděn na neurčito.</translation>
    </message>
    <message>
      <location filename="../../desk/day/announcing.py" />
      <source>{train} is on time.</source>
      <translation>{train} jede včas.</translation>
    </message>
    <message>
      <location filename="../../desk/day/announcing.py" />
      <source>{train} will leave about {minutes} min late.</source>
      <translation>{train} odjede se zpožděním asi {minutes} min.</translation>
    </message>
    <message>
      <location filename="../../desk/day/announcing.py" />
      <source>{train} will arrive about {minutes} min late.</source>
      <translation>{train} přijede se zpožděním asi {minutes} min.</translation>
    </message>
    <message>
      <location filename="../../desk/day/announcing.py" />
      <source>The {time} train {train}</source>
      <translation>Vlak {train}, pravidelně v {time},</translation>
    </message>
    <message>
      <location filename="../../desk/day/announcing.py" />
      <source>The {time} train {train} to {place}</source>
      <translation>Vlak {train} do stanice {place}, pravidelný odjezd {time},</translation>
    </message>
    <message>
      <location filename="../../desk/day/announcing.py" />
      <source>The {time} train {train} from {place}</source>
      <translation>Vlak {train} ze stanice {place}, pravidelný příjezd {time},</translation>
    </message>
    <message>
      <location filename="../../desk/day/carried.py" />
      <source>The next day's first trains: {trains}</source>
      <translation>První vlaky dalšího dne: {trains}</translation>
    </message>
    <message>
      <location filename="../../desk/day/carried.py" />
      <source>Carried over: {what}</source>
      <translation>Převedeno z minulého dne: {what}</translation>
    </message>
    <message>
      <location filename="../../desk/day/dating.py" />
      <source>this day is {date}, which has not begun: run today's live</source>
      <translation>tento den je {date} a ještě nezačal: spusťte živě dnešní den</translation>
    </message>
    <message>
      <location filename="../../desk/day/days.py" />
      <source>Day {number}</source>
      <translation>Den {number}</translation>
    </message>
    <message>
      <location filename="../../desk/day/decisions.py" />
      <source>a closure can trap a train only once the clock shows it has begun</source>
      <translation>výluka může vlak uvěznit, až když podle hodin začala</translation>
    </message>
    <message>
      <location filename="../../desk/day/decisions.py" />
      <source>first record the arrival of {train}</source>
      <translation>nejprve zaznamenejte příjezd vlaku {train}</translation>
    </message>
    <message>
      <location filename="../../desk/day/decisions.py" />
      <source>{train} is past the signal and keeps its track</source>
      <translation>{train} už minul návěstidlo a jeho kolej se nemění</translation>
    </message>
    <message>
      <location filename="../../desk/day/decisions.py" />
      <source>track {track} is closed until {time}</source>
      <translation>kolej {track} je vyloučena do {time}</translation>
    </message>
    <message>
      <location filename="../../desk/day/decisions.py" />
      <source>there is no line {line}</source>
      <translation>traťová kolej {line} neexistuje</translation>
    </message>
    <message>
      <location filename="../../desk/day/decisions.py" />
      <source>{train} has already made that move</source>
      <translation>{train} už tuto jízdu vykonal</translation>
    </message>
    <message>
      <location filename="../../desk/day/decisions.py" />
      <source>line {line} does not lead the way of {train}</source>
      <translation>traťová kolej {line} nevede směrem vlaku {train}</translation>
    </message>
    <message>
      <location filename="../../desk/day/decisions.py" />
      <source>line {line} is worked the other way</source>
      <translation>traťová kolej {line} se pojíždí opačným směrem</translation>
    </message>
    <message>
      <location filename="../../desk/day/decisions.py" />
      <source>{train} is too near the signal to be diverted</source>
      <translation>{train} je na odklon už příliš blízko návěstidla</translation>
    </message>
    <message>
      <location filename="../../desk/day/decisions.py" />
      <source>{train} is no connection from {feeder}</source>
      <translation>{train} není přípojem od {feeder}</translation>
    </message>
    <message>
      <location filename="../../desk/day/decisions.py" />
      <source>{train} has already left</source>
      <translation>{train} už odjel</translation>
    </message>
    <message>
      <location filename="../../desk/day/decisions.py" />
      <source>{train} makes no such move: its stock does, as {other}</source>
      <translation>{train} takovou jízdu nekoná: koná ji jeho souprava jako {other}</translation>
    </message>
    <message>
      <location filename="../../desk/day/decisions.py" />
      <source>{train} cannot move before {time}</source>
      <translation>{train} nemůže jet před {time}</translation>
    </message>
    <message>
      <location filename="../../desk/day/desk.py" />
      <source>The proposal has been overtaken. Ask for a new one.</source>
      <translation>Návrh už neodpovídá situaci. Vyžádejte si nový.</translation>
    </message>
    <message>
      <location filename="../../desk/day/events.py" />
      <source>{train} leaves {minutes} min late</source>
      <translation>{train} odjede o {minutes} min později</translation>
    </message>
    <message>
      <location filename="../../desk/day/events.py" />
      <source>{train} is {minutes} min late</source>
      <translation>{train} má zpoždění {minutes} min</translation>
    </message>
    <message>
      <location filename="../../desk/day/events.py" />
      <source>{train} runs again</source>
      <translation>{train} opět jede</translation>
    </message>
    <message>
      <location filename="../../desk/day/events.py" />
      <source>The report on {train} is withdrawn</source>
      <translation>Hlášení o vlaku {train} je odvoláno</translation>
    </message>
    <message>
      <location filename="../../desk/day/events.py" />
      <source>The feed reports on {trains}</source>
      <translation>Zdroj hlásí vlaky {trains}</translation>
    </message>
    <message>
      <location filename="../../desk/day/events.py" />
      <source>{place} is closed from {start} until further notice</source>
      <translation>{place}: výluka od {start} do odvolání</translation>
    </message>
    <message>
      <location filename="../../desk/day/events.py" />
      <source>{place} is closed from {start} to {end}</source>
      <translation>{place}: výluka od {start} do {end}</translation>
    </message>
    <message>
      <location filename="../../desk/day/events.py" />
      <source>{closed}, with its train trapped</source>
      <translation>{closed}, vlak na ní nemůže odjet</translation>
    </message>
    <message>
      <location filename="../../desk/day/events.py" />
      <source>{place} is open again</source>
      <translation>{place}: výluka ukončena</translation>
    </message>
    <message>
      <location filename="../../desk/day/events.py" />
      <source>Section {name}</source>
      <translation>Úsek {name}</translation>
    </message>
    <message>
      <location filename="../../desk/day/events.py" />
      <source>Line {name}</source>
      <translation>Trať {name}</translation>
    </message>
    <message>
      <location filename="../../desk/day/events.py" />
      <source>Siding {name}</source>
      <translation>Odstavná kolej {name}</translation>
    </message>
    <message>
      <location filename="../../desk/day/events.py" />
      <source>Track {name}</source>
      <translation>Kolej {name}</translation>
    </message>
    <message>
      <location filename="../../desk/day/events.py" />
      <source>Extra train {train} at {time}</source>
      <translation>Mimořádný vlak {train} v {time}</translation>
    </message>
    <message>
      <location filename="../../desk/day/events.py" />
      <source>The station's tables are revised</source>
      <translation>Tabulky stanice byly upraveny</translation>
    </message>
    <message>
      <location filename="../../desk/day/events.py" />
      <source>{train} left at {time}</source>
      <translation>{train} odjel v {time}</translation>
    </message>
    <message>
      <location filename="../../desk/day/events.py" />
      <source>{train} passed the signal at {time}</source>
      <translation>{train} minul návěstidlo v {time}</translation>
    </message>
    <message>
      <location filename="../../desk/day/events.py" />
      <source>{moved}, on track {track}</source>
      <translation>{moved}, na koleji {track}</translation>
    </message>
    <message>
      <location filename="../../desk/day/events.py" />
      <source>Entry {number} is redone</source>
      <translation>Záznam {number} je obnoven</translation>
    </message>
    <message>
      <location filename="../../desk/day/events.py" />
      <source>Entry {number} is undone</source>
      <translation>Záznam {number} je vzat zpět</translation>
    </message>
    <message>
      <location filename="../../desk/day/examples.py" />
      <source>An invented junction with an invented timetable, small enough to follow by hand.</source>
      <translation>Smyšlená uzlová stanice se smyšleným jízdním řádem, tak malá, že ji lze propočítat ručně.</translation>
    </message>
    <message>
      <location filename="../../desk/day/examples.py" />
      <source>Invented timetable, stock, track lengths, throats and sidings. Only the size of the station in 2004/05 and the times of 15 trains follow Jánošíková, Bažant and Kavička.</source>
      <translation>Smyšlený jízdní řád, soupravy, délky kolejí, zhlaví i odstavné koleje. Jen velikost stanice v roce 2004/05 a časy 15 vlaků vycházejí z práce Jánošíkové, Bažanta a Kavičky.</translation>
    </message>
    <message>
      <location filename="../../desk/day/examples.py" />
      <source>Example morning</source>
      <translation>Ukázkové ráno</translation>
    </message>
    <message>
      <location filename="../../desk/day/extra_trains.py" />
      <source>choose the line that it goes by</source>
      <translation>zvolte trať, po které odjede</translation>
    </message>
    <message>
      <location filename="../../desk/day/extra_trains.py" />
      <source>choose the line that it comes by</source>
      <translation>zvolte trať, po které přijede</translation>
    </message>
    <message>
      <location filename="../../desk/day/extra_trains.py" />
      <source>no track takes {train} between these lines</source>
      <translation>mezi těmito tratěmi není pro {train} žádná kolej</translation>
    </message>
    <message>
      <location filename="../../desk/day/figures.py" />
      <source>track {track}</source>
      <translation>kolej {track}</translation>
    </message>
    <message>
      <location filename="../../desk/day/figures.py" />
      <source>ends here</source>
      <translation>zde končí</translation>
    </message>
    <message>
      <location filename="../../desk/day/figures.py" />
      <source>starts here</source>
      <translation>zde začíná</translation>
    </message>
    <message>
      <location filename="../../desk/day/figures.py" />
      <source>typed {what}</source>
      <translation>zadáno {what}</translation>
    </message>
    <message>
      <location filename="../../desk/day/figures.py" />
      <source>feed {what}</source>
      <translation>zdroj {what}</translation>
    </message>
    <message>
      <location filename="../../desk/day/figures.py" />
      <source>{said} ({minutes} min ago)</source>
      <translation>{said} (před {minutes} min)</translation>
    </message>
    <message>
      <location filename="../../desk/day/finding.py" />
      <source>that could be any of {trains}: type the whole name</source>
      <translation>může to být kterýkoli z vlaků {trains}: napište celý název</translation>
    </message>
    <message>
      <location filename="../../desk/day/finding.py" />
      <source>there is no track, section, line or siding {name}</source>
      <translation>kolej, úsek, trať ani odstavná kolej {name} neexistuje</translation>
    </message>
    <message>
      <location filename="../../desk/day/gate.py" />
      <source>{train} cannot leave at {time}, before it arrives at {arrival}</source>
      <translation>{train} nemůže odjet v {time}, dříve než v {arrival} přijede</translation>
    </message>
    <message>
      <location filename="../../desk/day/gate.py" />
      <source>{train} cannot leave at {time}, before {other} arrives at {arrival}</source>
      <translation>{train} nemůže odjet v {time}, dříve než v {arrival} přijede {other}</translation>
    </message>
    <message>
      <location filename="../../desk/day/gate.py" />
      <source>a delay cannot be longer than a day</source>
      <translation>zpoždění nemůže být delší než den</translation>
    </message>
    <message>
      <location filename="../../desk/day/gate.py" />
      <source>{train} is no through train</source>
      <translation>{train} není tranzitní vlak</translation>
    </message>
    <message>
      <location filename="../../desk/day/gate.py" />
      <source>{train} is already past the signal</source>
      <translation>{train} už minul návěstidlo</translation>
    </message>
    <message>
      <location filename="../../desk/day/gate.py" />
      <source>a note needs some words</source>
      <translation>poznámka nesmí být prázdná</translation>
    </message>
    <message>
      <location filename="../../desk/day/gate.py" />
      <source>a closure must end after it starts</source>
      <translation>výluka musí končit později, než začíná</translation>
    </message>
    <message>
      <location filename="../../desk/day/gate.py" />
      <source>only a track can trap a train</source>
      <translation>vlak může uvěznit jen výluka koleje</translation>
    </message>
    <message>
      <location filename="../../desk/day/gate.py" />
      <source>{train} has not made that move by {time}</source>
      <translation>{train} tuto jízdu do {time} nevykonal</translation>
    </message>
    <message>
      <location filename="../../desk/day/gate.py" />
      <source>{train} is pinned to track {track}: withdraw the pin first</source>
      <translation>{train} má pevně určenou kolej {track}: nejprve ji uvolněte</translation>
    </message>
    <message>
      <location filename="../../desk/day/hindsight.py" />
      <source>a move cannot be recorded before it is made</source>
      <translation>jízdu nelze zapsat dříve, než se uskuteční</translation>
    </message>
    <message>
      <location filename="../../desk/day/hindsight.py" />
      <source>{train} is recorded on track {track} then: first record when it left, or where</source>
      <translation>v té době je na koleji {track} zaznamenán {train}: nejprve zaznamenejte, kdy nebo odkud odjel</translation>
    </message>
    <message>
      <location filename="../../desk/day/hindsight.py" />
      <source>{train} has gone since {time}, so this can have no effect. To correct its times, record its move (Ctrl+M).</source>
      <translation>{train} odjel v {time}, takže hlášení nic nezmění. Jeho časy opravíte záznamem jízdy (Ctrl+M).</translation>
    </message>
    <message>
      <location filename="../../desk/day/hindsight.py" />
      <source>This has no effect on the times of {train}.</source>
      <translation>Časy vlaku {train} se tím nezmění.</translation>
    </message>
    <message>
      <location filename="../../desk/day/impact.py" />
      <source>New conflict: {conflict}</source>
      <translation>Nový konflikt: {conflict}</translation>
    </message>
    <message>
      <location filename="../../desk/day/impact.py" />
      <source>Conflicts cleared: {count}</source>
      <translation>Odstraněné konflikty: {count}</translation>
    </message>
    <message>
      <location filename="../../desk/day/impact.py" />
      <source>No new conflict</source>
      <translation>Žádný nový konflikt</translation>
    </message>
    <message>
      <location filename="../../desk/day/keeping.py" />
      <source>that cannot be undone: {train} has already moved</source>
      <translation>to nelze vrátit: {train} už jel</translation>
    </message>
    <message>
      <location filename="../../desk/day/kept.py" />
      <source>Kept as they ran: {trains}</source>
      <translation>Ponecháno, jak jely: {trains}</translation>
    </message>
    <message>
      <location filename="../../desk/day/kept.py" />
      <source>Taken to have waited: {trains}</source>
      <translation>Má se za to, že čekaly: {trains}</translation>
    </message>
    <message>
      <location filename="../../desk/day/kept.py" />
      <source>Forecast anew: {trains}</source>
      <translation>Nová prognóza: {trains}</translation>
    </message>
    <message>
      <location filename="../../desk/day/live.py" />
      <source>A report in the feed is left out: {cause}.</source>
      <translation>Hlášení ze zdroje dat se vynechává: {cause}.</translation>
    </message>
    <message>
      <location filename="../../desk/day/next_day.py" />
      <source>The timetable of {date} cannot be had, so the last one runs again: {cause}</source>
      <translation>Jízdní řád na {date} nelze získat, proto se jede znovu podle posledního: {cause}</translation>
    </message>
    <message>
      <location filename="../../desk/day/remarks.py" />
      <source>Cause of the delay of {train}: {text}</source>
      <translation>Příčina zpoždění vlaku {train}: {text}</translation>
    </message>
    <message>
      <location filename="../../desk/day/remarks.py" />
      <source>Note on {about}: {text}</source>
      <translation>Poznámka ({about}): {text}</translation>
    </message>
    <message>
      <location filename="../../desk/day/remarks.py" />
      <source>Note on the shift: {text}</source>
      <translation>Poznámka ke směně: {text}</translation>
    </message>
    <message>
      <location filename="../../desk/day/remarks.py" />
      <source>Not done after all: {order}</source>
      <translation>Přece jen neprovedeno: {order}</translation>
    </message>
    <message>
      <location filename="../../desk/day/remarks.py" />
      <source>Taken back: {order}</source>
      <translation>Odvoláno: {order}</translation>
    </message>
    <message>
      <location filename="../../desk/day/remarks.py" />
      <source>Done: {order}</source>
      <translation>Provedeno: {order}</translation>
    </message>
    <message>
      <location filename="../../desk/day/rulings.py" />
      <source>Left to wait their turn: {waits}</source>
      <translation>Počkají, až na ně přijde řada: {waits}</translation>
    </message>
    <message>
      <location filename="../../desk/day/rulings.py" />
      <source>Accepted: {changes}</source>
      <translation>Přijato: {changes}</translation>
    </message>
    <message>
      <location filename="../../desk/day/rulings.py" />
      <source>in on line {line}</source>
      <translation>vjezd po {line}</translation>
    </message>
    <message>
      <location filename="../../desk/day/rulings.py" />
      <source>out on line {line}</source>
      <translation>odjezd po {line}</translation>
    </message>
    <message>
      <location filename="../../desk/day/rulings.py" />
      <source>its routes</source>
      <translation>jeho vlakové cesty</translation>
    </message>
    <message>
      <location filename="../../desk/day/rulings.py" />
      <source>passes the signal at {time}</source>
      <translation>mine návěstidlo v {time}</translation>
    </message>
    <message>
      <location filename="../../desk/day/rulings.py" />
      <source>leaves at {time}</source>
      <translation>odjede v {time}</translation>
    </message>
    <message>
      <location filename="../../desk/day/rulings.py" />
      <source>{train} is no longer fixed</source>
      <translation>{train} už není pevně určen</translation>
    </message>
    <message>
      <location filename="../../desk/day/rulings.py" />
      <source>{train} is fixed: {choices}</source>
      <translation>{train} je pevně určen: {choices}</translation>
    </message>
    <message>
      <location filename="../../desk/day/rulings.py" />
      <source>formed from {trains}</source>
      <translation>souprava od {trains}</translation>
    </message>
    <message>
      <location filename="../../desk/day/rulings.py" />
      <source>not formed from {trains}</source>
      <translation>ne souprava od {trains}</translation>
    </message>
    <message>
      <location filename="../../desk/day/rulings.py" />
      <source>worked by reserve {name}</source>
      <translation>veden zálohou {name}</translation>
    </message>
    <message>
      <location filename="../../desk/day/rulings.py" />
      <source>its stock is taken away</source>
      <translation>jeho souprava bude odvezena</translation>
    </message>
    <message>
      <location filename="../../desk/day/rulings.py" />
      <source>its stock stays at the platform</source>
      <translation>jeho souprava zůstává u nástupiště</translation>
    </message>
    <message>
      <location filename="../../desk/day/rulings.py" />
      <source>its stock is shunted off track {track}</source>
      <translation>jeho souprava se přestaví z koleje {track}</translation>
    </message>
    <message>
      <location filename="../../desk/day/rulings.py" />
      <source>its stock goes to siding {siding}</source>
      <translation>jeho souprava jde na odstavnou kolej {siding}</translation>
    </message>
    <message>
      <location filename="../../desk/day/rulings.py" />
      <source>{train} waits for {feeder} by the rules</source>
      <translation>{train} čeká na {feeder} podle čekacích dob</translation>
    </message>
    <message>
      <location filename="../../desk/day/rulings.py" />
      <source>{train} is held for {feeder}</source>
      <translation>{train} vyčká na {feeder}</translation>
    </message>
    <message>
      <location filename="../../desk/day/rulings.py" />
      <source>{train} does not wait for {feeder}</source>
      <translation>{train} nečeká na {feeder}</translation>
    </message>
    <message>
      <location filename="../../desk/day/rulings.py" />
      <source>{other} is turned back as {train}</source>
      <translation>{other} se obrací jako {train}</translation>
    </message>
    <message>
      <location filename="../../desk/day/rulings.py" />
      <source>{train} ends here</source>
      <translation>{train} zde končí</translation>
    </message>
    <message>
      <location filename="../../desk/day/rulings.py" />
      <source>{train} starts here</source>
      <translation>{train} zde začíná</translation>
    </message>
    <message>
      <location filename="../../desk/day/rulings.py" />
      <source>Running through again: {trains}</source>
      <translation>Opět jede v celé trase: {trains}</translation>
    </message>
    <message>
      <location filename="../../desk/day/sides.py" />
      <source>The feed's report on {train} is taken</source>
      <translation>U vlaku {train} je převzato hlášení zdroje</translation>
    </message>
    <message>
      <location filename="../../desk/day/sides.py" />
      <source>The typed report on {train} is kept against the feed</source>
      <translation>U vlaku {train} platí zadané hlášení navzdory zdroji</translation>
    </message>
    <message>
      <location filename="../../desk/day/steps.py" />
      <source>{train}: track {old} → {new}</source>
      <translation>{train}: kolej {old} → {new}</translation>
    </message>
    <message>
      <location filename="../../desk/day/steps.py" />
      <source>{train}: divert, in on line {new}</source>
      <translation>{train}: odklon, vjezd po {new}</translation>
    </message>
    <message>
      <location filename="../../desk/day/steps.py" />
      <source>{train}: divert, out on line {new}</source>
      <translation>{train}: odklon, odjezd po {new}</translation>
    </message>
    <message>
      <location filename="../../desk/day/steps.py" />
      <source>{train}: enter at {time}, without waiting</source>
      <translation>{train}: vjezd v {time}, bez čekání</translation>
    </message>
    <message>
      <location filename="../../desk/day/steps.py" />
      <source>{train}: leave at {time}, without a hold</source>
      <translation>{train}: odjezd v {time}, bez zdržení</translation>
    </message>
    <message>
      <location filename="../../desk/day/steps.py" />
      <source>{train}: come in by {new}</source>
      <translation>{train}: vjezd přes {new}</translation>
    </message>
    <message>
      <location filename="../../desk/day/steps.py" />
      <source>{train}: go out by {new}</source>
      <translation>{train}: odjezd přes {new}</translation>
    </message>
    <message>
      <location filename="../../desk/day/steps.py" />
      <source>{train}: do not wait for {new}</source>
      <translation>{train}: nečekat na {new}</translation>
    </message>
    <message>
      <location filename="../../desk/day/steps.py" />
      <source>{train}: wait for {new}</source>
      <translation>{train}: čekat na {new}</translation>
    </message>
    <message>
      <location filename="../../desk/day/steps.py" />
      <source>{train}: form from {new}</source>
      <translation>{train}: vést soupravou od {new}</translation>
    </message>
    <message>
      <location filename="../../desk/day/steps.py" />
      <source>{train}: give up the stock of {old}</source>
      <translation>{train}: vzdát se soupravy od {old}</translation>
    </message>
    <message>
      <location filename="../../desk/day/steps.py" />
      <source>{train}: its stock no longer works {old}, and is spare</source>
      <translation>{train}: jeho souprava už nepojede jako {old} a je volná</translation>
    </message>
    <message>
      <location filename="../../desk/day/steps.py" />
      <source>{train}: shunt from track {old} to siding {new} at {time}</source>
      <translation>{train}: v {time} odstavit z koleje {old} na odstavnou kolej {new}</translation>
    </message>
    <message>
      <location filename="../../desk/day/steps.py" />
      <source>{train}: bring from siding {old} to track {new} at {time}</source>
      <translation>{train}: v {time} přistavit z odstavné koleje {old} na kolej {new}</translation>
    </message>
    <message>
      <location filename="../../desk/day/steps.py" />
      <source>{train}: shunt from track {old} to track {new} at {time}</source>
      <translation>{train}: v {time} přestavit z koleje {old} na kolej {new}</translation>
    </message>
    <message>
      <location filename="../../desk/day/steps.py" />
      <source>{train}: stay on track {new}, with no shunt</source>
      <translation>{train}: zůstat na koleji {new}, bez posunu</translation>
    </message>
    <message>
      <location filename="../../desk/day/steps.py" />
      <source>{train}: bring in early, at {time}</source>
      <translation>{train}: přistavit dříve, v {time}</translation>
    </message>
    <message>
      <location filename="../../desk/day/steps.py" />
      <source>{train}: end here</source>
      <translation>{train}: ukončit zde</translation>
    </message>
    <message>
      <location filename="../../desk/day/steps.py" />
      <source>{train}: start here</source>
      <translation>{train}: vypravit odsud</translation>
    </message>
    <message>
      <location filename="../../desk/day/steps.py" />
      <source>{train}: wait {wait} outside, enter at {time}</source>
      <translation>{train}: čekat {wait} před stanicí, vjezd v {time}</translation>
    </message>
    <message>
      <location filename="../../desk/day/steps.py" />
      <source>{train}: hold {wait}, leave at {time}</source>
      <translation>{train}: zdržet {wait}, odjezd v {time}</translation>
    </message>
    <message>
      <location filename="../../desk/day/steps.py" />
      <source>{train}: wait outside, let {new} go first</source>
      <translation>{train}: čekat před stanicí, přednost má {new}</translation>
    </message>
    <message>
      <location filename="../../desk/day/steps.py" />
      <source>{train}: hold, let {new} go first</source>
      <translation>{train}: zdržet, přednost má {new}</translation>
    </message>
    <message>
      <location filename="../../desk/day/steps.py" />
      <source>{train}: wait outside until further notice</source>
      <translation>{train}: čekat před stanicí do odvolání</translation>
    </message>
    <message>
      <location filename="../../desk/day/steps.py" />
      <source>{train}: stay at the platform until further notice</source>
      <translation>{train}: zůstat u nástupiště do odvolání</translation>
    </message>
    <message>
      <location filename="../../desk/day/steps.py" />
      <source>The stock of {train} has no further work</source>
      <translation>Souprava vlaku {train} nemá další výkon</translation>
    </message>
    <message>
      <location filename="../../desk/day/steps.py" />
      <source>The stock of {train} has no further work, and is taken away</source>
      <translation>Souprava vlaku {train} nemá další výkon a bude odvezena</translation>
    </message>
    <message>
      <location filename="../../desk/day/steps.py" />
      <source>Diverted: in on {line}, not {planned}</source>
      <translation>Odklon: vjezd po {line} místo {planned}</translation>
    </message>
    <message>
      <location filename="../../desk/day/steps.py" />
      <source>Diverted: out on {line}, not {planned}</source>
      <translation>Odklon: odjezd po {line} místo {planned}</translation>
    </message>
    <message>
      <location filename="../../desk/day/steps.py" />
      <source>{train} is worked by reserve {name}</source>
      <translation>{train} je veden zálohou {name}</translation>
    </message>
    <message>
      <location filename="../../desk/day/steps.py" />
      <source>{train} is formed from {trains}</source>
      <translation>{train} má soupravu od {trains}</translation>
    </message>
    <message>
      <location filename="../../desk/day/stock_orders.py" />
      <source>{train} cannot be turned back as itself</source>
      <translation>{train} nelze obrátit na sebe sama</translation>
    </message>
    <message>
      <location filename="../../desk/day/stock_orders.py" />
      <source>{other} does not end here</source>
      <translation>{other} zde nekončí</translation>
    </message>
    <message>
      <location filename="../../desk/day/stock_orders.py" />
      <source>the stock of {other} has already gone</source>
      <translation>souprava vlaku {other} už odjela</translation>
    </message>
    <message>
      <location filename="../../desk/day/stock_orders.py" />
      <source>the stock of {other} is shut in until further notice</source>
      <translation>souprava vlaku {other} je uvězněna do odvolání</translation>
    </message>
    <message>
      <location filename="../../desk/day/stock_orders.py" />
      <source>{other} is of another type of stock than {train}</source>
      <translation>{other} má jiný typ soupravy než {train}</translation>
    </message>
    <message>
      <location filename="../../desk/day/stock_orders.py" />
      <source>{train} is formed from no other train</source>
      <translation>{train} nemá soupravu od jiného vlaku</translation>
    </message>
    <message>
      <location filename="../../desk/day/stock_orders.py" />
      <source>give the reserve set a name</source>
      <translation>pojmenujte záložní soupravu</translation>
    </message>
    <message>
      <location filename="../../desk/day/stock_orders.py" />
      <source>{name} is already to work {train}</source>
      <translation>{name} už má jet jako {train}</translation>
    </message>
    <message>
      <location filename="../../desk/day/stock_orders.py" />
      <source>the stock of {train} does not wait here empty</source>
      <translation>souprava vlaku {train} zde nečeká prázdná</translation>
    </message>
    <message>
      <location filename="../../desk/day/stock_orders.py" />
      <source>there is no siding or track {name}</source>
      <translation>odstavná ani dopravní kolej {name} neexistuje</translation>
    </message>
    <message>
      <location filename="../../desk/day/stock_orders.py" />
      <source>stock with no departure can only go to a siding, or away</source>
      <translation>souprava bez odjezdu může jen na odstavnou kolej, nebo pryč</translation>
    </message>
    <message>
      <location filename="../../desk/day/stock_orders.py" />
      <source>track {track} has no route to shunt by</source>
      <translation>z koleje {track} nevede žádná posunová cesta</translation>
    </message>
    <message>
      <location filename="../../desk/day/stock_orders.py" />
      <source>the stock of {train} is not idle</source>
      <translation>souprava vlaku {train} není bez výkonu</translation>
    </message>
    <message>
      <location filename="../../desk/day/stock_orders.py" />
      <source>{train} and {other} are one stock</source>
      <translation>{train} a {other} jsou jedna souprava</translation>
    </message>
    <message>
      <location filename="../../desk/day/stock_orders.py" />
      <source>track {track} holds only one train</source>
      <translation>na kolej {track} se vejde jen jeden vlak</translation>
    </message>
    <message>
      <location filename="../../desk/day/stock_orders.py" />
      <source>{train} and {other} together are too long for track {track}</source>
      <translation>{train} a {other} jsou dohromady příliš dlouhé pro kolej {track}</translation>
    </message>
    <message>
      <location filename="../../desk/day/stock_orders.py" />
      <source>{train} does not start here</source>
      <translation>{train} zde nezačíná</translation>
    </message>
    <message>
      <location filename="../../desk/day/stock_orders.py" />
      <source>the stock of {train} has already been brought in</source>
      <translation>souprava vlaku {train} už byla přistavena</translation>
    </message>
    <message>
      <location filename="../../desk/day/to_do.py" />
      <source>No longer holds: {order}</source>
      <translation>Už neplatí: {order}</translation>
    </message>
    <message>
      <location filename="../../desk/day/to_do.py" />
      <source>{order} (instead of {earlier})</source>
      <translation>{order} (místo {earlier})</translation>
    </message>
    <message>
      <location filename="../../desk/fitting/fit.py" />
      <source>The record has no train that ran, so nothing can be fitted.</source>
      <translation>V záznamu není žádný vlak, který jel, takže není z čeho se učit.</translation>
    </message>
    <message>
      <location filename="../../desk/fitting/fit.py" />
      <source>The errors of estimates are not fitted. That takes {count} trains that were estimated beforehand and then seen to go.</source>
      <translation>Chyby odhadů nebyly stanoveny. Je k tomu třeba {count} vlaků s předchozím odhadem a zaznamenaným odjezdem.</translation>
    </message>
    <message>
      <location filename="../../desk/fitting/fit.py" />
      <source>The station has no track {names}, so changes to and from there are left out.</source>
      <translation>Stanice nemá kolej {names}, takže změny na ni a z ní jsou vynechány.</translation>
    </message>
    <message>
      <location filename="../../desk/fitting/fit.py" />
      <source>trains with no category</source>
      <translation>vlaky bez kategorie</translation>
    </message>
    <message>
      <location filename="../../desk/fitting/fit.py" />
      <source>No lateness is fitted for {names}.</source>
      <translation>Zpoždění nebyla stanovena pro: {names}.</translation>
    </message>
    <message>
      <location filename="../../desk/fitting/fit.py" />
      <source>Rows of 'preferences' that the fit replaces: {count}.</source>
      <translation>Řádky tabulky 'preferences', které budou nahrazeny: {count}.</translation>
    </message>
    <message>
      <location filename="../../desk/fitting/lateness.py" />
      <source>No train of this station is reported there, so nothing can be fitted.</source>
      <translation>Není tam hlášen žádný vlak této stanice, nelze tedy nic odhadnout.</translation>
    </message>
    <message>
      <location filename="../../desk/fitting/record.py" />
      <source>The records pass the limit of {rows} rows, or of {names} categories or tracks.</source>
      <translation>Záznamy překračují limit {rows} řádků nebo {names} kategorií či kolejí.</translation>
    </message>
    <message>
      <location filename="../../desk/fitting/report.py" />
      <source>Days: {days}. Calls: {calls}, of which {dropped} left the record before the train had gone. Changes of track: {changes}.</source>
      <translation>Dny: {days}. Jízdy: {calls}, z toho {dropped} zmizelo ze záznamu před odjezdem vlaku. Změny koleje: {changes}.</translation>
    </message>
    <message>
      <location filename="../../desk/fitting/report.py" />
      <source>With one day, none can be kept aside to try the fit on.</source>
      <translation>Z jediného dne nelze žádný odložit na ověření.</translation>
    </message>
    <message>
      <location filename="../../desk/fitting/report.py" />
      <source>Days kept aside to try the fit on: the last {tried}. Days that it had seen: {fitted}.</source>
      <translation>Poslední dny odložené na ověření: {tried}. Dny použité k učení: {fitted}.</translation>
    </message>
    <message>
      <location filename="../../desk/fitting/report.py" />
      <source>Estimates 5, 15 and 30 min ahead, of trains seen to go: {within:.0%} of delays stayed within the 90% quantile. The pinball loss, where less is better, is {loss:.2f} min, against {exact:.2f} if estimates are taken as exact.</source>
      <translation>Odhady 5, 15 a 30 min předem, u vlaků se zaznamenaným odjezdem: {within:.0%} zpoždění nepřesáhlo 90% kvantil. Kvantilová ztráta (čím menší, tím lepší) je {loss:.2f} min, oproti {exact:.2f}, berou-li se odhady jako přesné.</translation>
    </message>
    <message>
      <location filename="../../desk/fitting/report.py" />
      <source>Lateness: {share:.0%} of trains by a mean of {mean} min was expected, and {found_share:.0%} by {found_mean} min was found.</source>
      <translation>Zpoždění: očekáváno u {share:.0%} vlaků v průměru {mean} min, zjištěno u {found_share:.0%} v průměru {found_mean} min.</translation>
    </message>
    <message>
      <location filename="../../desk/fitting/report.py" />
      <source>Changes of track ({changes}): the real one was among the three most preferred in {fitted:.0%}, against {unfitted:.0%} with no preferences.</source>
      <translation>Změny koleje ({changes}): skutečná kolej byla mezi třemi nejvhodnějšími v {fitted:.0%}, oproti {unfitted:.0%} bez preferencí.</translation>
    </message>
    <message>
      <location filename="../../desk/importing.py" />
      <source>Nothing is taken from {source}: {cause}.</source>
      <translation>Ze zdroje {source} se nic nepřebírá: {cause}.</translation>
    </message>
    <message>
      <location filename="../../desk/importing.py" />
      <source>say which station to import: {names}</source>
      <translation>uveďte, kterou stanici importovat: {names}</translation>
    </message>
    <message>
      <location filename="../../desk/importing.py" />
      <source>say which date to import: there are trains on {dates}</source>
      <translation>uveďte, které datum importovat: vlaky jedou {dates}</translation>
    </message>
    <message>
      <location filename="../../desk/importing.py" />
      <source>The trains are fitted to the layout that the station has already.</source>
      <translation>Vlaky jsou zasazeny do kolejiště, které stanice už má.</translation>
    </message>
    <message>
      <location filename="../../desk/importing.py" />
      <source>the station is over the limit of {trains} trains or {tracks} tracks</source>
      <translation>stanice překračuje limit {trains} vlaků nebo {tracks} kolejí</translation>
    </message>
    <message>
      <location filename="../../desk/importing.py" />
      <source>The throat is assumed: ladders of {sections} sections in all. Crossings in it on the published day: {crossings}.</source>
      <translation>Zhlaví je předpokládané: matečné koleje, úseků celkem {sections}. Kolizní cesty ve zveřejněném dni: {crossings}.</translation>
    </message>
    <message>
      <location filename="../../desk/importing.py" />
      <source>Likely connections are guessed from the timetable, and trains will be held for them: {n}.</source>
      <translation>Pravděpodobné přípoje jsou odhadnuty z jízdního řádu a vlaky na ně budou čekat: {n}.</translation>
    </message>
    <message>
      <location filename="../../desk/planning/capacity.py" />
      <source>Choose a name that is not in use.</source>
      <translation>Zvolte název, který se ještě nepoužívá.</translation>
    </message>
    <message>
      <location filename="../../desk/planning/line_what_if.py" />
      <source>no train runs through {station}</source>
      <translation>stanicí {station} nejede žádný vlak</translation>
    </message>
    <message>
      <location filename="../../desk/planning/line_what_if.py" />
      <source>Repaired line: {name}</source>
      <translation>Opravená trať: {name}</translation>
    </message>
    <message>
      <location filename="../../desk/planning/line_what_if.py" />
      <source>from {station}</source>
      <translation>ze směru {station}</translation>
    </message>
    <message>
      <location filename="../../desk/planning/line_what_if.py" />
      <source>to {station}</source>
      <translation>směr {station}</translation>
    </message>
    <message>
      <location filename="../../desk/planning/line_what_if.py" />
      <source>{station} (from the line)</source>
      <translation>{station} (z trati)</translation>
    </message>
    <message>
      <location filename="../../desk/planning/line_what_if.py" />
      <source>Made from a line's timetable. Its platforms and margins are assumed.</source>
      <translation>Vytvořeno z jízdního řádu trati. Nástupiště a provozní intervaly jsou předpokládané.</translation>
    </message>
    <message>
      <location filename="../../desk/planning/line_words.py" />
      <source>No train is slowed.</source>
      <translation>Žádný vlak není zpomalen.</translation>
    </message>
    <message>
      <location filename="../../desk/planning/line_words.py" />
      <source>A train loses up to {minutes} min in all. Sections: {sections}. Trains slowed: {trains}.</source>
      <translation>Vlak ztratí celkem až {minutes} min. Úseky: {sections}. Zpomalené vlaky: {trains}.</translation>
    </message>
    <message>
      <location filename="../../desk/planning/line_words.py" />
      <source>{what}, {hours}. Conflicts to repair: {after}, against {before} without it.</source>
      <translation>{what}, {hours}. Konflikty k vyřešení: {after}, bez výluky {before}.</translation>
    </message>
    <message>
      <location filename="../../desk/planning/line_words.py" />
      <source>Conflicts</source>
      <translation>Konflikty</translation>
    </message>
    <message>
      <location filename="../../desk/planning/line_words.py" />
      <source>Deviation, min</source>
      <translation>Odchylka, min</translation>
    </message>
    <message>
      <location filename="../../desk/planning/line_words.py" />
      <source>Cancelled</source>
      <translation>Odřeknuto</translation>
    </message>
    <message>
      <location filename="../../desk/planning/line_words.py" />
      <source>Later than published</source>
      <translation>Zpožděné vlaky</translation>
    </message>
    <message>
      <location filename="../../desk/planning/line_words.py" />
      <source>Greatest lateness, min</source>
      <translation>Největší zpoždění, min</translation>
    </message>
    <message>
      <location filename="../../desk/planning/line_words.py" />
      <source>In force</source>
      <translation>V platnosti</translation>
    </message>
    <message>
      <location filename="../../desk/planning/line_words.py" />
      <source>Proposal</source>
      <translation>Návrh</translation>
    </message>
    <message>
      <location filename="../../desk/planning/line_words.py" />
      <source>Train</source>
      <translation>Vlak</translation>
    </message>
    <message>
      <location filename="../../desk/planning/line_words.py" />
      <source>Published start</source>
      <translation>Pravidelný odjezd</translation>
    </message>
    <message>
      <location filename="../../desk/planning/line_words.py" />
      <source>Late, min</source>
      <translation>Zpoždění, min</translation>
    </message>
    <message>
      <location filename="../../desk/planning/line_words.py" />
      <source>Change</source>
      <translation>Změna</translation>
    </message>
    <message>
      <location filename="../../desk/planning/line_words.py" />
      <source>The whole day</source>
      <translation>Celý den</translation>
    </message>
    <message>
      <location filename="../../desk/planning/line_words.py" />
      <source>Ideal</source>
      <translation>Ideál</translation>
    </message>
    <message>
      <location filename="../../desk/planning/line_words.py" />
      <source>Works</source>
      <translation>Výluky</translation>
    </message>
    <message>
      <location filename="../../desk/planning/line_words.py" />
      <source>Where</source>
      <translation>Kde</translation>
    </message>
    <message>
      <location filename="../../desk/planning/line_words.py" />
      <source>When</source>
      <translation>Kdy</translation>
    </message>
    <message>
      <location filename="../../desk/planning/line_words.py" />
      <source>What</source>
      <translation>Co</translation>
    </message>
    <message>
      <location filename="../../desk/planning/line_words.py" />
      <source>Trains that do not run as published</source>
      <translation>Vlaky, které nejedou podle jízdního řádu</translation>
    </message>
    <message>
      <location filename="../../desk/planning/line_words.py" />
      <source>Trains: {trains}. Flexibility {flexibility} min, headway {headway} min.</source>
      <translation>Vlaky: {trains}. Flexibilita {flexibility} min, mezidobí {headway} min.</translation>
    </message>
    <message>
      <location filename="../../desk/planning/line_words.py" />
      <source>No train leaves earlier than published.</source>
      <translation>Žádný vlak neodjede dříve než podle jízdního řádu.</translation>
    </message>
    <message>
      <location filename="../../desk/planning/papers.py" />
      <source>Crews</source>
      <translation>Čety</translation>
    </message>
    <message>
      <location filename="../../desk/planning/papers.py" />
      <source>Reception tracks</source>
      <translation>Vjezdové koleje</translation>
    </message>
    <message>
      <location filename="../../desk/planning/papers.py" />
      <source>Any</source>
      <translation>Kterákoli</translation>
    </message>
    <message>
      <location filename="../../desk/planning/papers.py" />
      <source>Wagon-minutes</source>
      <translation>Vozominuty</translation>
    </message>
    <message>
      <location filename="../../desk/planning/papers.py" />
      <source>Clock {time}</source>
      <translation>Čas {time}</translation>
    </message>
    <message>
      <location filename="../../desk/planning/papers.py" />
      <source>Remarks give a start that has moved, and the wait for a reception track.</source>
      <translation>Poznámky uvádějí posun začátku a čekání na vjezdovou kolej.</translation>
    </message>
    <message>
      <location filename="../../desk/planning/papers.py" />
      <source>Arrives</source>
      <translation>Přijede</translation>
    </message>
    <message>
      <location filename="../../desk/planning/papers.py" />
      <source>Crew</source>
      <translation>Četa</translation>
    </message>
    <message>
      <location filename="../../desk/planning/papers.py" />
      <source>Start</source>
      <translation>Start</translation>
    </message>
    <message>
      <location filename="../../desk/planning/papers.py" />
      <source>End</source>
      <translation>Konec</translation>
    </message>
    <message>
      <location filename="../../desk/planning/papers.py" />
      <source>Remark</source>
      <translation>Poznámka</translation>
    </message>
    <message>
      <location filename="../../desk/planning/papers.py" />
      <source>Order of the inbound trains</source>
      <translation>Pořadí cílových vlaků</translation>
    </message>
    <message>
      <location filename="../../desk/planning/papers.py" />
      <source>Outbound trains</source>
      <translation>Výchozí vlaky</translation>
    </message>
    <message>
      <location filename="../../desk/planning/papers.py" />
      <source>Time</source>
      <translation>Čas</translation>
    </message>
    <message>
      <location filename="../../desk/planning/papers.py" />
      <source>Destination</source>
      <translation>Cílová stanice</translation>
    </message>
    <message>
      <location filename="../../desk/planning/papers.py" />
      <source>Wagons</source>
      <translation>Vozy</translation>
    </message>
    <message>
      <location filename="../../desk/planning/papers.py" />
      <source>The choice takes {minutes} of {budget} min.</source>
      <translation>Výběr zabere {minutes} z {budget} min.</translation>
    </message>
    <message>
      <location filename="../../desk/planning/papers.py" />
      <source>yes</source>
      <translation>ano</translation>
    </message>
    <message>
      <location filename="../../desk/planning/papers.py" />
      <source>no</source>
      <translation>ne</translation>
    </message>
    <message>
      <location filename="../../desk/planning/papers.py" />
      <source>must run</source>
      <translation>musí jet</translation>
    </message>
    <message>
      <location filename="../../desk/planning/papers.py" />
      <source>Service</source>
      <translation>Linka</translation>
    </message>
    <message>
      <location filename="../../desk/planning/papers.py" />
      <source>Minutes</source>
      <translation>Minuty</translation>
    </message>
    <message>
      <location filename="../../desk/planning/papers.py" />
      <source>Chosen</source>
      <translation>Vybráno</translation>
    </message>
    <message>
      <location filename="../../desk/planning/papers.py" />
      <source>Services</source>
      <translation>Linky</translation>
    </message>
    <message>
      <location filename="../../desk/planning/papers.py" />
      <source>Criteria</source>
      <translation>Kritéria</translation>
    </message>
    <message>
      <location filename="../../desk/planning/papers.py" />
      <source>Criterion</source>
      <translation>Kritérium</translation>
    </message>
    <message>
      <location filename="../../desk/planning/papers.py" />
      <source>Achieved</source>
      <translation>Dosaženo</translation>
    </message>
    <message>
      <location filename="../../desk/planning/papers.py" />
      <source>A proposal, not yet accepted.</source>
      <translation>Návrh, dosud nepřijatý.</translation>
    </message>
    <message>
      <location filename="../../desk/planning/papers.py" />
      <source>The plan in force.</source>
      <translation>Platný plán.</translation>
    </message>
    <message>
      <location filename="../../desk/planning/session.py" />
      <source>Changed from the example: {note}</source>
      <translation>Změněno oproti příkladu: {note}</translation>
    </message>
    <message>
      <location filename="../../desk/planning/session.py" />
      <source>New plan</source>
      <translation>Nový plán</translation>
    </message>
    <message>
      <location filename="../../desk/planning/yard.py" />
      <source>Work on {train} has begun, so it stays.</source>
      <translation>Práce na vlaku {train} už začala, a proto zůstává.</translation>
    </message>
    <message>
      <location filename="../../desk/planning/yard.py" />
      <source>That would need a train to come in while every reception track is taken.</source>
      <translation>Vlak by musel vjet ve chvíli, kdy jsou všechny vjezdové koleje obsazené.</translation>
    </message>
    <message>
      <location filename="../../desk/planning/yard.py" />
      <source>The clock is already at {time}.</source>
      <translation>Hodiny už ukazují {time}.</translation>
    </message>
    <message>
      <location filename="../../desk/records/log.py" />
      <source>{entry} (undone)</source>
      <translation>{entry} (vzato zpět)</translation>
    </message>
    <message>
      <location filename="../../desk/records/log.py" />
      <source>No.</source>
      <translation>Č.</translation>
    </message>
    <message>
      <location filename="../../desk/records/log.py" />
      <source>Clock</source>
      <translation>Čas</translation>
    </message>
    <message>
      <location filename="../../desk/records/log.py" />
      <source>Who</source>
      <translation>Kdo</translation>
    </message>
    <message>
      <location filename="../../desk/records/log.py" />
      <source>Advice</source>
      <translation>Doporučení</translation>
    </message>
    <message>
      <location filename="../../desk/records/log.py" />
      <source>Recorded</source>
      <translation>Zapsáno</translation>
    </message>
    <message>
      <location filename="../../desk/records/log.py" />
      <source>Live feed</source>
      <translation>Živá data</translation>
    </message>
    <message>
      <location filename="../../desk/records/log.py" />
      <source>As advised in proposal {number} ({method})</source>
      <translation>Podle návrhu {number} ({method})</translation>
    </message>
    <message>
      <location filename="../../desk/records/log.py" />
      <source>Perron advised: {advice}</source>
      <translation>Perron doporučil: {advice}</translation>
    </message>
    <message>
      <location filename="../../desk/records/log.py" />
      <source>No change was advised</source>
      <translation>Změna nebyla doporučena</translation>
    </message>
    <message>
      <location filename="../../desk/records/notes.py" />
      <source>Late from the previous station</source>
      <translation>Zpoždění z předchozí stanice</translation>
    </message>
    <message>
      <location filename="../../desk/records/notes.py" />
      <source>Late stock</source>
      <translation>Zpožděná souprava</translation>
    </message>
    <message>
      <location filename="../../desk/records/notes.py" />
      <source>Rolling stock fault</source>
      <translation>Závada na vozidle</translation>
    </message>
    <message>
      <location filename="../../desk/records/notes.py" />
      <source>Signal or points failure</source>
      <translation>Porucha návěstidla nebo výhybky</translation>
    </message>
    <message>
      <location filename="../../desk/records/notes.py" />
      <source>Engineering works</source>
      <translation>Výluka</translation>
    </message>
    <message>
      <location filename="../../desk/records/notes.py" />
      <source>Passengers</source>
      <translation>Cestující</translation>
    </message>
    <message>
      <location filename="../../desk/records/notes.py" />
      <source>Weather</source>
      <translation>Počasí</translation>
    </message>
    <message>
      <location filename="../../desk/records/notes.py" />
      <source>Person or obstacle on the line</source>
      <translation>Osoba nebo překážka na trati</translation>
    </message>
    <message>
      <location filename="../../desk/records/shift.py" />
      <source>On duty: {names}</source>
      <translation>Ve službě: {names}</translation>
    </message>
    <message>
      <location filename="../../desk/records/shift.py" />
      <source>Shift report: {day}</source>
      <translation>Zpráva ze směny: {day}</translation>
    </message>
    <message>
      <location filename="../../desk/records/shift.py" />
      <source>Trains</source>
      <translation>Vlaky</translation>
    </message>
    <message>
      <location filename="../../desk/records/shift.py" />
      <source>Less than 5 min late</source>
      <translation>Se zpožděním pod 5 min</translation>
    </message>
    <message>
      <location filename="../../desk/records/shift.py" />
      <source>Departure delay, min</source>
      <translation>Zpoždění na odjezdu, min</translation>
    </message>
    <message>
      <location filename="../../desk/records/shift.py" />
      <source>Waiting at the signal, min</source>
      <translation>Čekání u návěstidla, min</translation>
    </message>
    <message>
      <location filename="../../desk/records/shift.py" />
      <source>Track changes</source>
      <translation>Změny koleje</translation>
    </message>
    <message>
      <location filename="../../desk/records/shift.py" />
      <source>Connections kept</source>
      <translation>Dodržené přípoje</translation>
    </message>
    <message>
      <location filename="../../desk/records/shift.py" />
      <source>Proposed changes accepted</source>
      <translation>Přijaté navržené změny</translation>
    </message>
    <message>
      <location filename="../../desk/records/shift.py" />
      <source>The dispatcher's own choices</source>
      <translation>Vlastní volby dispečera</translation>
    </message>
    <message>
      <location filename="../../desk/records/shift.py" />
      <source>Where no move was recorded, a train's times are the forecast.</source>
      <translation>Kde nebyla zaznamenána jízda, jsou časy vlaku prognózou.</translation>
    </message>
    <message>
      <location filename="../../desk/records/shift.py" />
      <source>In figures</source>
      <translation>V číslech</translation>
    </message>
    <message>
      <location filename="../../desk/records/shift.py" />
      <source>Nothing is outstanding.</source>
      <translation>Nic nezůstává k vyřízení.</translation>
    </message>
    <message>
      <location filename="../../desk/records/shift.py" />
      <source>By</source>
      <translation>Do</translation>
    </message>
    <message>
      <location filename="../../desk/records/shift.py" />
      <source>Still to do</source>
      <translation>Zbývá provést</translation>
    </message>
    <message>
      <location filename="../../desk/records/shift.py" />
      <source>Announcement</source>
      <translation>Hlášení cestujícím</translation>
    </message>
    <message>
      <location filename="../../desk/records/shift.py" />
      <source>For the next shift</source>
      <translation>Pro další směnu</translation>
    </message>
    <message>
      <location filename="../../desk/records/shift.py" />
      <source>Notes</source>
      <translation>Poznámky</translation>
    </message>
    <message>
      <location filename="../../desk/records/shift.py" />
      <source>Timetable</source>
      <translation>Jízdní řád</translation>
    </message>
    <message>
      <location filename="../../desk/records/shift.py" />
      <source>Delay, min</source>
      <translation>Zpoždění, min</translation>
    </message>
    <message>
      <location filename="../../desk/records/shift.py" />
      <source>At the signal, min</source>
      <translation>U návěstidla, min</translation>
    </message>
    <message>
      <location filename="../../desk/records/shift.py" />
      <source>Track</source>
      <translation>Kolej</translation>
    </message>
    <message>
      <location filename="../../desk/records/shift.py" />
      <source>Cause</source>
      <translation>Příčina</translation>
    </message>
    <message>
      <location filename="../../desk/records/shift.py" />
      <source>Trains that did not run as planned</source>
      <translation>Vlaky, které nejely podle plánu</translation>
    </message>
    <message>
      <location filename="../../desk/records/shift.py" />
      <source>Held {minutes} min</source>
      <translation>Čekal {minutes} min</translation>
    </message>
    <message>
      <location filename="../../desk/records/shift.py" />
      <source>Missed by {minutes} min</source>
      <translation>Ujel o {minutes} min</translation>
    </message>
    <message>
      <location filename="../../desk/records/shift.py" />
      <source>Feeder</source>
      <translation>Přijíždějící vlak</translation>
    </message>
    <message>
      <location filename="../../desk/records/shift.py" />
      <source>Connecting train</source>
      <translation>Přípojný vlak</translation>
    </message>
    <message>
      <location filename="../../desk/records/shift.py" />
      <source>Outcome</source>
      <translation>Výsledek</translation>
    </message>
    <message>
      <location filename="../../desk/records/shift.py" />
      <source>Connections held or missed</source>
      <translation>Přípoje, které čekaly nebo ujely</translation>
    </message>
    <message>
      <location filename="../../desk/records/shift.py" />
      <source>Log</source>
      <translation>Deník</translation>
    </message>
    <message>
      <location filename="../../desk/records/shift.py" />
      <source>There were none.</source>
      <translation>Žádné nebyly.</translation>
    </message>
    <message>
      <location filename="../../desk/simulation/deadlock.py" />
      <source>{train} is set back off the single track</source>
      <translation>{train} se vrací z jednokolejného úseku</translation>
    </message>
    <message>
      <location filename="../../desk/simulation/deadlock.py" />
      <source>{train} is shunted past the queue to join its other portion</source>
      <translation>{train} je posunem předjet před frontu, aby se spojil se svou druhou částí</translation>
    </message>
    <message>
      <location filename="../../desk/simulation/stock_resorts.py" />
      <source>for {train}</source>
      <translation>pro {train}</translation>
    </message>
    <message>
      <location filename="../../desk/simulation/stock_resorts.py" />
      <source>{train} no longer waits for idle stock</source>
      <translation>{train} už nečeká na soupravu bez výkonu</translation>
    </message>
    <message>
      <location filename="../../desk/studies/closure_hours.py" />
      <source>{station}: when to close {places} for {hours:g} h</source>
      <translation>{station}: kdy vyloučit {places} na {hours:g} h</translation>
    </message>
    <message>
      <location filename="../../desk/studies/closure_hours.py" />
      <source>Least harmful of the {count} times tried: {best}, which adds {least:.1f} min to the day's cost. Most harmful: {worst}, with {most:.1f} min.</source>
      <translation>Nejméně škodlivý z vyzkoušených časů ({count}): {best}, zvýší cenu dne o {least:.1f} min. Nejškodlivější: {worst}, o {most:.1f} min.</translation>
    </message>
    <message>
      <location filename="../../desk/studies/closure_hours.py" />
      <source>It is no worse to start at {times}.</source>
      <translation>O nic horší není začít v {times}.</translation>
    </message>
    <message>
      <location filename="../../desk/studies/closure_hours.py" />
      <source>At none of them was a plan without conflicts found.</source>
      <translation>Pro žádný z nich nebyl nalezen plán bez konfliktů.</translation>
    </message>
    <message>
      <location filename="../../desk/studies/closure_hours.py" />
      <source>Some plans are not proved best, so the order may be wrong.</source>
      <translation>U některých plánů není dokázáno, že jsou nejlepší, takže pořadí nemusí být správné.</translation>
    </message>
    <message>
      <location filename="../../desk/studies/closure_hours.py" />
      <source>Every train runs, and the next day's timetable is taken to be the same.</source>
      <translation>Jedou všechny vlaky a předpokládá se, že další den platí stejný jízdní řád.</translation>
    </message>
    <message>
      <location filename="../../desk/studies/closure_hours.py" />
      <source>Closed from</source>
      <translation>Výluka od</translation>
    </message>
    <message>
      <location filename="../../desk/studies/closure_hours.py" />
      <source>Until</source>
      <translation>Do</translation>
    </message>
    <message>
      <location filename="../../desk/studies/closure_hours.py" />
      <source>Added cost, min</source>
      <translation>Zvýšení ceny, min</translation>
    </message>
    <message>
      <location filename="../../desk/studies/closure_hours.py" />
      <source>Connections missed</source>
      <translation>Ujeté přípoje</translation>
    </message>
    <message>
      <location filename="../../desk/studies/closure_hours.py" />
      <source>Status</source>
      <translation>Stav</translation>
    </message>
    <message>
      <location filename="../../desk/studies/closure_hours.py" />
      <source>Least harmful first</source>
      <translation>Od nejméně škodlivých</translation>
    </message>
    <message>
      <location filename="../../desk/studies/closure_hours.py" />
      <source>The closure is longer than the hours in which it must lie.</source>
      <translation>Výluka je delší než doba, do které se má vejít.</translation>
    </message>
    <message>
      <location filename="../../desk/studies/comparing.py" />
      <source>Branch</source>
      <translation>Varianta</translation>
    </message>
    <message>
      <location filename="../../desk/studies/comparing.py" />
      <source>Cost, min</source>
      <translation>Cena, min</translation>
    </message>
    <message>
      <location filename="../../desk/studies/comparing.py" />
      <source>Difference</source>
      <translation>Rozdíl</translation>
    </message>
    <message>
      <location filename="../../desk/studies/comparing.py" />
      <source>Missed</source>
      <translation>Nedodržené</translation>
    </message>
    <message>
      <location filename="../../desk/studies/comparing.py" />
      <source>Trains that do not run</source>
      <translation>Vlaky, které nejedou</translation>
    </message>
    <message>
      <location filename="../../desk/studies/comparing.py" />
      <source>Branches</source>
      <translation>Varianty</translation>
    </message>
    <message>
      <location filename="../../desk/studies/comparing.py" />
      <source>The cost leaves out whatever its conflicts would add.</source>
      <translation>Cena nezahrnuje to, co by přidaly konflikty.</translation>
    </message>
    <message>
      <location filename="../../desk/studies/comparing.py" />
      <source>This plan is not proved best, so the cost may be too high.</source>
      <translation>Není dokázáno, že je tento plán nejlepší, takže cena může být nadsazená.</translation>
    </message>
    <message>
      <location filename="../../desk/studies/comparing.py" />
      <source>Conflicts of trains whose moves are recorded are not counted.</source>
      <translation>Konflikty vlaků, jejichž jízdy jsou zaznamenány, se nepočítají.</translation>
    </message>
    <message>
      <location filename="../../desk/studies/comparing.py" />
      <source>Not in the figures</source>
      <translation>Co v číslech není</translation>
    </message>
    <message>
      <location filename="../../desk/studies/comparing.py" />
      <source>{station}: branches compared</source>
      <translation>{station}: porovnání variant</translation>
    </message>
    <message>
      <location filename="../../desk/studies/days.py" />
      <source>Primary delay, min</source>
      <translation>Prvotní zpoždění, min</translation>
    </message>
    <message>
      <location filename="../../desk/studies/days.py" />
      <source>Knock-on delay, min</source>
      <translation>Druhotné zpoždění, min</translation>
    </message>
    <message>
      <location filename="../../desk/studies/days.py" />
      <source>Due connections missed</source>
      <translation>Ujeté přípoje v čekací době</translation>
    </message>
    <message>
      <location filename="../../desk/studies/days.py" />
      <source>Trains moved</source>
      <translation>Vlaky přeložené na jinou kolej</translation>
    </message>
    <message>
      <location filename="../../desk/studies/days.py" />
      <source>Moved again</source>
      <translation>Přeložené znovu</translation>
    </message>
    <message>
      <location filename="../../desk/studies/days.py" />
      <source>{station}: simulated against the normal day, seed {seed}</source>
      <translation>{station}: simulace proti běžnému dni, semínko {seed}</translation>
    </message>
    <message>
      <location filename="../../desk/studies/days.py" />
      <source>{station}: simulated days with {method}, seed {seed}</source>
      <translation>{station}: simulované dny metodou {method}, semínko {seed}</translation>
    </message>
    <message>
      <location filename="../../desk/studies/days.py" />
      <source>This branch</source>
      <translation>Tato varianta</translation>
    </message>
    <message>
      <location filename="../../desk/studies/days.py" />
      <source>Normal day</source>
      <translation>Běžný den</translation>
    </message>
    <message>
      <location filename="../../desk/studies/days.py" />
      <source>Cost of a day in minutes: {cost}.</source>
      <translation>Cena dne v minutách: {cost}.</translation>
    </message>
    <message>
      <location filename="../../desk/studies/days.py" />
      <source>Saved by {method} against {other}, with the same delays: {share}.</source>
      <translation>Úspora metody {method} oproti {other} při stejných zpožděních: {share}.</translation>
    </message>
    <message>
      <location filename="../../desk/studies/days.py" />
      <source>Costs leave out the delay that each train would have had alone.</source>
      <translation>Ceny nezahrnují zpoždění, které by měl každý vlak sám o sobě.</translation>
    </message>
    <message>
      <location filename="../../desk/studies/days.py" />
      <source>Knock-on delay caused, min a day</source>
      <translation>Způsobené druhotné zpoždění, min za den</translation>
    </message>
    <message>
      <location filename="../../desk/studies/days.py" />
      <source>Trains that cause most delay</source>
      <translation>Vlaky, které působí nejvíce zpoždění</translation>
    </message>
    <message>
      <location filename="../../desk/studies/days.py" />
      <source>Tracks that cause most delay</source>
      <translation>Koleje, které působí nejvíce zpoždění</translation>
    </message>
    <message>
      <location filename="../../desk/studies/days.py" />
      <source>Day</source>
      <translation>Den</translation>
    </message>
    <message>
      <location filename="../../desk/studies/days.py" />
      <source>Cost of the normal day, min</source>
      <translation>Cena běžného dne, min</translation>
    </message>
    <message>
      <location filename="../../desk/studies/days.py" />
      <source>Cost with {method}, min</source>
      <translation>Cena metodou {method}, min</translation>
    </message>
    <message>
      <location filename="../../desk/studies/days.py" />
      <source>Days</source>
      <translation>Dny</translation>
    </message>
    <message>
      <location filename="../../desk/studies/days.py" />
      <source>Per day</source>
      <translation>Za den</translation>
    </message>
    <message>
      <location filename="../../desk/studies/days.py" />
      <source>Day or branch</source>
      <translation>Den nebo varianta</translation>
    </message>
    <message>
      <location filename="../../desk/studies/days.py" />
      <source>Method</source>
      <translation>Metoda</translation>
    </message>
    <message>
      <location filename="../../desk/studies/days.py" />
      <source>Mean</source>
      <translation>Průměr</translation>
    </message>
    <message>
      <location filename="../../desk/studies/days.py" />
      <source>95% from</source>
      <translation>95 % od</translation>
    </message>
    <message>
      <location filename="../../desk/studies/days.py" />
      <source>95% to</source>
      <translation>95 % do</translation>
    </message>
    <message>
      <location filename="../../desk/studies/days.py" />
      <source>Means</source>
      <translation>Průměry</translation>
    </message>
    <message>
      <location filename="../../desk/studies/days.py" />
      <source>Category</source>
      <translation>Kategorie</translation>
    </message>
    <message>
      <location filename="../../desk/studies/days.py" />
      <source>Trains late, %</source>
      <translation>Zpožděné vlaky, %</translation>
    </message>
    <message>
      <location filename="../../desk/studies/days.py" />
      <source>Mean delay of those, min</source>
      <translation>Jejich průměrné zpoždění, min</translation>
    </message>
    <message>
      <location filename="../../desk/studies/days.py" />
      <source>Delays assumed</source>
      <translation>Předpokládaná zpoždění</translation>
    </message>
    <message>
      <location filename="../../desk/studies/days.py" />
      <source>Minutes more than on the normal day with the same delays: cost {cost}, knock-on delay {delay}.</source>
      <translation>Minuty navíc proti běžnému dni se stejnými zpožděními: cena {cost}, druhotné zpoždění {delay}.</translation>
    </message>
    <message>
      <location filename="../../desk/studies/days.py" />
      <source>The branch's platform plan counts as published, so only further changes are priced. Cancelled trains cost nothing.</source>
      <translation>Plán obsazení kolejí této varianty se bere jako zveřejněný, takže se oceňují jen další změny. Odřeknuté vlaky nic nestojí.</translation>
    </message>
    <message>
      <location filename="../../desk/studies/days.py" />
      <source>Against the normal day</source>
      <translation>Proti běžnému dni</translation>
    </message>
    <message>
      <location filename="../../desk/studies/days.py" />
      <source>Track use by hour, %</source>
      <translation>Využití kolejí po hodinách, %</translation>
    </message>
    <message>
      <location filename="../../desk/studies/days.py" />
      <source>{mean} (95% interval {low} to {high})</source>
      <translation>{mean} (95% interval {low} až {high})</translation>
    </message>
    <message>
      <location filename="../../desk/studies/hours.py" />
      <source>Whole day, {hours}</source>
      <translation>Celý den, {hours}</translation>
    </message>
    <message>
      <location filename="../../desk/studies/hours.py" />
      <source>{hours} only</source>
      <translation>Jen {hours}</translation>
    </message>
    <message>
      <location filename="../../desk/studies/hours.py" />
      <source>The period must end after it starts.</source>
      <translation>Období musí končit později, než začíná.</translation>
    </message>
    <message>
      <location filename="../../desk/studies/hours.py" />
      <source>{closure} Only what falls in {hours} is counted.</source>
      <translation>{closure} Počítá se jen to, co spadá do {hours}.</translation>
    </message>
    <message>
      <location filename="../../desk/studies/hours.py" />
      <source>Reported, but outside {hours}: {trains}.</source>
      <translation>Hlášeno, ale mimo {hours}: {trains}.</translation>
    </message>
    <message>
      <location filename="../../desk/studies/keeping.py" />
      <source>An earlier release priced these days, so do not compare them with newer ones.</source>
      <translation>Tyto dny ocenila starší verze, proto je nesrovnávejte s novějšími.</translation>
    </message>
    <message>
      <location filename="../../desk/studies/keeping.py" />
      <source>Resuming runs them again.</source>
      <translation>Při pokračování se spočítají znovu.</translation>
    </message>
    <message>
      <location filename="../../desk/studies/keeping.py" />
      <source>The study {name} is no longer there.</source>
      <translation>Studie {name} už neexistuje.</translation>
    </message>
    <message>
      <location filename="../../desk/studies/keeping.py" />
      <source>this is not a saved study</source>
      <translation>toto není uložená studie</translation>
    </message>
    <message>
      <location filename="../../desk/studies/keeping.py" />
      <source>it holds another study; give the same station and options, or another file</source>
      <translation>obsahuje jinou studii; zadejte stejnou stanici a volby, nebo jiný soubor</translation>
    </message>
    <message>
      <location filename="../../desk/studies/running.py" />
      <source>A run of the study failed: {cause}</source>
      <translation>Běh studie selhal: {cause}</translation>
    </message>
    <message>
      <location filename="../../desk/studies/running.py" />
      <source>A cluster needs Dask: install Perron with its extra, as perron[cluster].</source>
      <translation>Cluster potřebuje Dask: nainstalujte Perron s doplňkem, jako perron[cluster].</translation>
    </message>
    <message>
      <location filename="../../desk/studies/running.py" />
      <source>{address} is not an address such as tcp://host:8786</source>
      <translation>{address} není adresa ve tvaru tcp://host:8786</translation>
    </message>
    <message>
      <location filename="../../desk/studies/running.py" />
      <source>No Dask scheduler answers at {address}.</source>
      <translation>Na adrese {address} neodpovídá žádný plánovač Dask.</translation>
    </message>
    <message>
      <location filename="../../desk/studies/running.py" />
      <source>The cluster at {address} failed: {cause}</source>
      <translation>Cluster na adrese {address} selhal: {cause}</translation>
    </message>
    <message>
      <location filename="../../desk/studies/study.py" />
      <source>optimal</source>
      <translation>optimální</translation>
    </message>
    <message>
      <location filename="../../desk/studies/study.py" />
      <source>feasible</source>
      <translation>přípustný</translation>
    </message>
    <message>
      <location filename="../../desk/studies/study.py" />
      <source>infeasible</source>
      <translation>nepřípustný</translation>
    </message>
    <message>
      <location filename="../../desk/studies/study.py" />
      <source>Station</source>
      <translation>Stanice</translation>
    </message>
    <message>
      <location filename="../../desk/studies/study.py" />
      <source>Hours</source>
      <translation>Hodiny</translation>
    </message>
    <message>
      <location filename="../../desk/studies/study.py" />
      <source>Closures</source>
      <translation>Výluky</translation>
    </message>
    <message>
      <location filename="../../desk/studies/study.py" />
      <source>None</source>
      <translation>Žádný</translation>
    </message>
    <message>
      <location filename="../../desk/studies/study.py" />
      <source>Based on</source>
      <translation>Podklady</translation>
    </message>
    <message>
      <location filename="../../desk/studies/study.py" />
      <source>Runs done: {done} of {all}</source>
      <translation>Hotové běhy: {done} z {all}</translation>
    </message>
    <message>
      <location filename="../../desk/studies/study.py" />
      <source>Findings</source>
      <translation>Zjištění</translation>
    </message>
    <message>
      <location filename="../../desk/studies/sweep.py" />
      <source>{station}: {train} late</source>
      <translation>{station}: zpožděný {train}</translation>
    </message>
    <message>
      <location filename="../../desk/studies/sweep.py" />
      <source>With {method}, the cost is highest at {delay} min late: {cost:.1f} min.</source>
      <translation>Metodou {method} je cena nejvyšší při zpoždění {delay} min: {cost:.1f} min.</translation>
    </message>
    <message>
      <location filename="../../desk/studies/sweep.py" />
      <source>Late by, min</source>
      <translation>Zpoždění, min</translation>
    </message>
    <message>
      <location filename="../../desk/studies/sweep.py" />
      <source>{train} late, min</source>
      <translation>Zpoždění {train}, min</translation>
    </message>
    <message>
      <location filename="../../desk/studies/sweep.py" />
      <source>Proposals</source>
      <translation>Návrhy</translation>
    </message>
    <message>
      <location filename="../../desk/studies/sweep.py" />
      <source>Each window by itself, within {hours}</source>
      <translation>Každé okno zvlášť, v rozmezí {hours}</translation>
    </message>
    <message>
      <location filename="../../desk/studies/sweep.py" />
      <source>{station}: two trains {delay} min late</source>
      <translation>{station}: dva vlaky zpožděné o {delay} min</translation>
    </message>
    <message>
      <location filename="../../desk/studies/sweep.py" />
      <source>With {method}, the cost is highest in the window {window}: {cost:.1f} min.</source>
      <translation>Metodou {method} je cena nejvyšší v okně {window}: {cost:.1f} min.</translation>
    </message>
    <message>
      <location filename="../../desk/studies/sweep.py" />
      <source>Window</source>
      <translation>Okno</translation>
    </message>
    <message>
      <location filename="../../desk/studies/sweep.py" />
      <source>First train</source>
      <translation>První vlak</translation>
    </message>
    <message>
      <location filename="../../desk/studies/sweep.py" />
      <source>Second train</source>
      <translation>Druhý vlak</translation>
    </message>
    <message>
      <location filename="../../desk/studies/sweep.py" />
      <source>Trains that a closure stops until further notice are in no figure: {count}.</source>
      <translation>Vlaky, které výluka zastaví do odvolání, nejsou v žádném údaji zahrnuty: {count}.</translation>
    </message>
    <message>
      <location filename="../../desk/studies/sweep.py" />
      <source>the delays must rise, by a step of at least a second</source>
      <translation>zpoždění musí růst, s krokem alespoň jedné sekundy</translation>
    </message>
    <message>
      <location filename="../../desk/studies/sweep.py" />
      <source>a study has at most {limit} runs</source>
      <translation>studie má nejvýše {limit} běhů</translation>
    </message>
    <message>
      <location filename="../../desk/studies/sweep.py" />
      <source>the period must end after it starts</source>
      <translation>období musí končit později, než začíná</translation>
    </message>
    <message>
      <location filename="../../desk/studies/sweep.py" />
      <source>no two trains arrive from different lines in that period</source>
      <translation>v tomto období nepřijíždějí žádné dva vlaky z různých tratí</translation>
    </message>
    <message>
      <location filename="../../desk/training/accounts.py" />
      <source>does not run</source>
      <translation>nejede</translation>
    </message>
    <message>
      <location filename="../../desk/training/accounts.py" />
      <source>by {routes}</source>
      <translation>přes {routes}</translation>
    </message>
    <message>
      <location filename="../../desk/training/accounts.py" />
      <source>waits for {feeder}</source>
      <translation>čeká na {feeder}</translation>
    </message>
    <message>
      <location filename="../../desk/training/accounts.py" />
      <source>does not wait for {feeder}</source>
      <translation>nečeká na {feeder}</translation>
    </message>
    <message>
      <location filename="../../desk/training/accounts.py" />
      <source>its stock is taken away at {time}</source>
      <translation>jeho souprava je odvezena v {time}</translation>
    </message>
    <message>
      <location filename="../../desk/training/accounts.py" />
      <source>cut short</source>
      <translation>jízda zkrácena</translation>
    </message>
    <message>
      <location filename="../../desk/training/accounts.py" />
      <source>runs through</source>
      <translation>jede v celé trase</translation>
    </message>
    <message>
      <location filename="../../desk/training/accounts.py" />
      <source>worked by a reserve set</source>
      <translation>jede se záložní soupravou</translation>
    </message>
    <message>
      <location filename="../../desk/training/accounts.py" />
      <source>shunted to {place} at {time}</source>
      <translation>v {time} přestaven na {place}</translation>
    </message>
    <message>
      <location filename="../../desk/training/accounts.py" />
      <source>no shunt</source>
      <translation>bez posunu</translation>
    </message>
    <message>
      <location filename="../../desk/training/attempt.py" />
      <source>That cannot be done in an exercise.</source>
      <translation>To ve cvičení nelze.</translation>
    </message>
    <message>
      <location filename="../../desk/training/attempt.py" />
      <source>In an exercise an order is not undone: give a new one.</source>
      <translation>Ve cvičení se příkaz nebere zpět: vydejte nový.</translation>
    </message>
    <message>
      <location filename="../../desk/training/checking.py" />
      <source>With no orders, under a minute is lost: the exercise can give no points.</source>
      <translation>Bez příkazů se ztratí méně než minuta: cvičení nelze bodovat.</translation>
    </message>
    <message>
      <location filename="../../desk/training/checking.py" />
      <source>Doing nothing loses {idle:.1f} min, the optimiser {best:.1f}.</source>
      <translation>Nečinnost ztratí {idle:.1f} min, optimalizace {best:.1f}.</translation>
    </message>
    <message>
      <location filename="../../desk/training/checking.py" />
      <source>With under a minute to be saved, there are no points.</source>
      <translation>Ušetřit lze méně než minutu, proto se neboduje.</translation>
    </message>
    <message>
      <location filename="../../desk/training/checking.py" />
      <source>No effect: it repeats another incident.</source>
      <translation>Bez účinku: opakuje jinou událost.</translation>
    </message>
    <message>
      <location filename="../../desk/training/checking.py" />
      <source>the last train has gone</source>
      <translation>poslední vlak už odjel</translation>
    </message>
    <message>
      <location filename="../../desk/training/checking.py" />
      <source>No effect: by {time}, {cause}.</source>
      <translation>Bez účinku: v {time} {cause}.</translation>
    </message>
    <message>
      <location filename="../../desk/training/checking.py" />
      <source>No effect unless {train} is kept waiting: it can go at {time}.</source>
      <translation>Bez účinku, pokud {train} nebude zdržen: může jet v {time}.</translation>
    </message>
    <message>
      <location filename="../../desk/training/checking.py" />
      <source>No effect: another estimate replaces it at once.</source>
      <translation>Bez účinku: ihned ho nahrazuje jiný odhad.</translation>
    </message>
    <message>
      <location filename="../../desk/training/checking.py" />
      <source>No effect: no train of the exercise runs while it is closed.</source>
      <translation>Bez účinku: během výluky nejede žádný vlak cvičení.</translation>
    </message>
    <message>
      <location filename="../../desk/training/checking.py" />
      <source>It delays no train: it can only take a choice away.</source>
      <translation>Nezdrží žádný vlak: může jen omezit výběr.</translation>
    </message>
    <message>
      <location filename="../../desk/training/course.py" />
      <source>A taken track</source>
      <translation>Obsazená kolej</translation>
    </message>
    <message>
      <location filename="../../desk/training/course.py" />
      <source>Os3002 is running late, and is heading for track 3 just ahead of IC502. Left alone, the express will stand at the signal, and each of its minutes counts three times. Find one of them another track before it passes the signal. A change across the same platform troubles passengers least.</source>
      <translation>Os3002 má zpoždění a míří na kolej 3 těsně před IC502. Když nezasáhnete, zůstane expres stát u návěstidla a každá jeho minuta se počítá třikrát. Najděte jednomu z nich jinou kolej dříve, než mine návěstidlo. Cestujícím nejméně vadí změna u téhož nástupiště.</translation>
    </message>
    <message>
      <location filename="../../desk/training/course.py" />
      <source>A connection decision</source>
      <translation>Rozhodnutí o přípoji</translation>
    </message>
    <message>
      <location filename="../../desk/training/course.py" />
      <source>R802 is late off the branch, with passengers for IC506. The connection is due as long as R802 arrives by 09:52, and the express must then wait for them. Changing takes four minutes at the same platform and eight between platforms. Will you hold the express, let it go, or bring the two together? The estimate may yet change.</source>
      <translation>R802 přijíždí z odbočné trati se zpožděním a veze cestující pro IC506. Přípoj platí, pokud R802 přijede do 09:52, a expres na ně pak musí čekat. Přestup trvá čtyři minuty u téhož nástupiště a osm mezi nástupišti. Zdržíte expres, necháte ho odjet, nebo oba vlaky přistavíte k sobě? Odhad se ještě může změnit.</translation>
    </message>
    <message>
      <location filename="../../desk/training/course.py" />
      <source>Two late trains from different sides</source>
      <translation>Dva zpožděné vlaky z různých směrů</translation>
    </message>
    <message>
      <location filename="../../desk/training/course.py" />
      <source>R801 from the west and Os3000 from the east are both late, and will reach you in the path of IC500 and the branch train. Trains on one line pass the signal in the order in which they reach it, so a train kept outside keeps others there too. Decide who takes which track, and who goes first through the throat.</source>
      <translation>R801 od západu i Os3000 od východu mají zpoždění a dorazí k vám v trase IC500 a vlaku z odbočné trati. Vlaky na jedné trati míjejí návěstidlo v pořadí, v jakém k němu dojedou, takže vlak zadržený před stanicí zdrží i ostatní. Rozhodněte, který pojede na kterou kolej a který projede zhlavím první.</translation>
    </message>
    <message>
      <location filename="../../desk/training/course.py" />
      <source>A closed track</source>
      <translation>Vyloučená kolej</translation>
    </message>
    <message>
      <location filename="../../desk/training/course.py" />
      <source>A broken rail has been reported on track 3, and the engineers are about to take it out of use. Every westbound train needs another track. Track 4 is too short for an express, and track 5 is a bay that only the shortest trains fit.</source>
      <translation>Na koleji 3 je hlášen lom kolejnice a traťmistr se ji chystá vyloučit. Každý vlak na západ potřebuje jinou kolej. Kolej 4 je pro expres příliš krátká a kolej 5 je kusá a vejdou se na ni jen nejkratší vlaky.</translation>
    </message>
    <message>
      <location filename="../../desk/training/course.py" />
      <source>A throat failure</source>
      <translation>Porucha ve zhlaví</translation>
    </message>
    <message>
      <location filename="../../desk/training/course.py" />
      <source>The points in section E3 have been troublesome all morning. If they fail, tracks 1 and 2 are cut off from the east, and a train that is let in there cannot go on. Think of each train's way out before you give it a way in, and keep the connections.</source>
      <translation>Výhybky v úseku E3 zlobí celé ráno. Pokud selžou, budou koleje 1 a 2 odříznuty od východu a vlak, který na ně vjede, nebude moci pokračovat. Než vlaku postavíte vjezd, myslete na jeho odjezd, a dodržte přípoje.</translation>
    </message>
    <message>
      <location filename="../../desk/training/course.py" />
      <source>Os9402 is badly late, and its unit is to leave again as Os9405 at 06:55. Another unit of the same type could work that train, but one that ends here is taken away a few minutes after it arrives. Choose in time, and then think of where the late unit will stand.</source>
      <translation>Os9402 má velké zpoždění a jeho jednotka má v 06:55 odjet jako Os9405. Tento vlak by mohla vést jiná jednotka téhož typu, ale ta, která zde končí, bude pár minut po příjezdu odvezena. Rozhodněte včas a pak myslete na to, kde bude stát zpožděná jednotka.</translation>
    </message>
    <message>
      <location filename="../../desk/training/course.py" />
      <source>Stock with no work</source>
      <translation>Souprava bez výkonu</translation>
    </message>
    <message>
      <location filename="../../desk/training/course.py" />
      <source>Os9405 has no driver, and is about to be cancelled. Its unit will stay on track 14 until you move it, and more trains from Vysočany are due there. A shunt holds the throat for minutes: find a siding that the unit fits, and a gap to reach it in.</source>
      <translation>Os9405 nemá strojvedoucího a bude odřeknut. Jeho jednotka zůstane na koleji 14, dokud ji nepřestavíte, a mají tam přijet další vlaky od Vysočan. Posun obsadí zhlaví na několik minut: najděte odstavnou kolej, na kterou se jednotka vejde, a mezeru, v níž tam dojede.</translation>
    </message>
    <message>
      <location filename="../../desk/training/course.py" />
      <source>A bad peak</source>
      <translation>Těžká špička</translation>
    </message>
    <message>
      <location filename="../../desk/training/course.py" />
      <source>It is the morning peak at the large station, after a night of storms. Trains are late from every side, the estimates keep changing, and there is worse to come. Deal with the nearest conflict first, favour the long-distance trains, and pause the clock when you need to think.</source>
      <translation>Ve velké stanici je ranní špička po noci plné bouřek. Vlaky mají zpoždění ze všech směrů, odhady se stále mění a bude hůř. Řešte nejprve nejbližší konflikt, dávejte přednost dálkovým vlakům, a když potřebujete přemýšlet, zastavte hodiny.</translation>
    </message>
    <message>
      <location filename="../../desk/training/exercise.py" />
      <source>'{cell}' is not one of: {events}</source>
      <translation>„{cell}“ není žádná z událostí: {events}</translation>
    </message>
    <message>
      <location filename="../../desk/training/exercise.py" />
      <source>the difficulty runs from 1 to {hardest}</source>
      <translation>obtížnost je od 1 do {hardest}</translation>
    </message>
    <message>
      <location filename="../../desk/training/exercise.py" />
      <source>{station}, {start} to {end}. Trains: {trains}.</source>
      <translation>{station}, {start} až {end}. Vlaky: {trains}.</translation>
    </message>
    <message>
      <location filename="../../desk/training/exercise.py" />
      <source>this is not an exercise: it has no table 'exercise'</source>
      <translation>toto není cvičení: chybí tabulka „exercise“</translation>
    </message>
    <message>
      <location filename="../../desk/training/exercise.py" />
      <source>this table needs exactly one row</source>
      <translation>tato tabulka musí mít právě jeden řádek</translation>
    </message>
    <message>
      <location filename="../../desk/training/exercise.py" />
      <source>no train is in the station in that period</source>
      <translation>v tomto období není ve stanici žádný vlak</translation>
    </message>
    <message>
      <location filename="../../desk/training/exercise.py" />
      <source>this event needs a value here</source>
      <translation>tato událost zde potřebuje hodnotu</translation>
    </message>
    <message>
      <location filename="../../desk/training/exercise.py" />
      <source>a closure cannot begin before it is known</source>
      <translation>výluka nemůže začít dříve, než je známa</translation>
    </message>
    <message>
      <location filename="../../desk/training/exercise.py" />
      <source>{train} runs after the exercise has ended</source>
      <translation>{train} jede až po skončení cvičení</translation>
    </message>
    <message>
      <location filename="../../desk/training/harm.py" />
      <source>{minutes} min more at the signal</source>
      <translation>o {minutes} min déle u návěstidla</translation>
    </message>
    <message>
      <location filename="../../desk/training/harm.py" />
      <source>left {minutes} min later</source>
      <translation>odjel o {minutes} min později</translation>
    </message>
    <message>
      <location filename="../../desk/training/harm.py" />
      <source>moved to track {other}</source>
      <translation>přeložen na kolej {other}</translation>
    </message>
    <message>
      <location filename="../../desk/training/harm.py" />
      <source>moved to track {other} at another platform</source>
      <translation>přeložen na kolej {other} u jiného nástupiště</translation>
    </message>
    <message>
      <location filename="../../desk/training/harm.py" />
      <source>left without the passengers from {other}</source>
      <translation>odjel bez cestujících od {other}</translation>
    </message>
    <message>
      <location filename="../../desk/training/harm.py" />
      <source>waited for {other} at another platform</source>
      <translation>čekal na {other} u jiného nástupiště</translation>
    </message>
    <message>
      <location filename="../../desk/training/harm.py" />
      <source>waited for {other}</source>
      <translation>čekal na {other}</translation>
    </message>
    <message>
      <location filename="../../desk/training/harm.py" />
      <source>diverted</source>
      <translation>odkloněn</translation>
    </message>
    <message>
      <location filename="../../desk/training/harm.py" />
      <source>shunted</source>
      <translation>posunován</translation>
    </message>
    <message>
      <location filename="../../desk/training/harm.py" />
      <source>waited for the stock of {other}</source>
      <translation>čekal na soupravu od {other}</translation>
    </message>
    <message>
      <location filename="../../desk/training/harm.py" />
      <source>given the stock of {other}</source>
      <translation>dostal soupravu od {other}</translation>
    </message>
    <message>
      <location filename="../../desk/training/lessons.py" />
      <source>{account} (the signaller had to step in)</source>
      <translation>{account} (musel zasáhnout signalista)</translation>
    </message>
    <message>
      <location filename="../../desk/training/lessons.py" />
      <source>With the optimiser taking over after it: {why}</source>
      <translation>Kdyby poté řízení převzala optimalizace: {why}</translation>
    </message>
    <message>
      <location filename="../../desk/training/lessons.py" />
      <source>Other trains that lost by it: {count}</source>
      <translation>Další vlaky, které na to doplatily: {count}</translation>
    </message>
    <message>
      <location filename="../../desk/training/lessons.py" />
      <source>At {time}, {conflict}</source>
      <translation>V {time}: {conflict}</translation>
    </message>
    <message>
      <location filename="../../desk/training/lessons.py" />
      <source>as timetabled</source>
      <translation>podle jízdního řádu</translation>
    </message>
    <message>
      <location filename="../../desk/training/library.py" />
      <source>{points} (earlier scale)</source>
      <translation>{points} (dřívější stupnice)</translation>
    </message>
    <message>
      <location filename="../../desk/training/library.py" />
      <source>No points</source>
      <translation>Bez bodů</translation>
    </message>
    <message>
      <location filename="../../desk/training/library.py" />
      <source>{points}, passed</source>
      <translation>{points}, splněno</translation>
    </message>
    <message>
      <location filename="../../desk/training/overview.py" />
      <source>none that counts</source>
      <translation>žádný platný</translation>
    </message>
    <message>
      <location filename="../../desk/training/overview.py" />
      <source>Doing nothing scores 0, and matching the optimiser 100. The pass mark is {mark}.</source>
      <translation>Nečinnost dává 0 bodů, výsledek jako optimalizace 100. Ke splnění je třeba {mark}.</translation>
    </message>
    <message>
      <location filename="../../desk/training/overview.py" />
      <source>Runs with the advice shown, or with incidents put in, do not count.</source>
      <translation>Pokusy se zobrazenými radami nebo s vloženými událostmi se nepočítají.</translation>
    </message>
    <message>
      <location filename="../../desk/training/overview.py" />
      <source>Points on the earlier scale cannot be compared, and pass nothing.</source>
      <translation>Body na dřívější stupnici nelze srovnávat a ke splnění se nepočítají.</translation>
    </message>
    <message>
      <location filename="../../desk/training/overview.py" />
      <source>Trainee</source>
      <translation>Cvičící</translation>
    </message>
    <message>
      <location filename="../../desk/training/overview.py" />
      <source>Exercises passed</source>
      <translation>Splněná cvičení</translation>
    </message>
    <message>
      <location filename="../../desk/training/overview.py" />
      <source>Runs</source>
      <translation>Jede jako</translation>
    </message>
    <message>
      <location filename="../../desk/training/overview.py" />
      <source>Last run</source>
      <translation>Poslední pokus</translation>
    </message>
    <message>
      <location filename="../../desk/training/overview.py" />
      <source>Summary</source>
      <translation>Souhrn</translation>
    </message>
    <message>
      <location filename="../../desk/training/overview.py" />
      <source>Exercise</source>
      <translation>Cvičení</translation>
    </message>
    <message>
      <location filename="../../desk/training/overview.py" />
      <source>Best points</source>
      <translation>Nejvíce bodů</translation>
    </message>
    <message>
      <location filename="../../desk/training/overview.py" />
      <source>All trainees</source>
      <translation>Všichni cvičící</translation>
    </message>
    <message>
      <location filename="../../desk/training/overview.py" />
      <source>Trainees: {count}</source>
      <translation>Cvičících: {count}</translation>
    </message>
    <message>
      <location filename="../../desk/training/overview.py" />
      <source>{passed} of {all}</source>
      <translation>{passed} z {all}</translation>
    </message>
    <message>
      <location filename="../../desk/training/recorded.py" />
      <source>{station}, {day}, {start} to {end}</source>
      <translation>{station}, {day}, {start} až {end}</translation>
    </message>
    <message>
      <location filename="../../desk/training/recorded.py" />
      <source>This is {station} as it was recorded ({day}), from {start} to {end}. The delays, cancellations and closures are that day's, and the orders are yours.</source>
      <translation>Toto je stanice {station} podle záznamu ({day}), od {start} do {end}. Zpoždění, odřeknutí a výluky jsou z onoho dne, příkazy jsou na vás.</translation>
    </message>
    <message>
      <location filename="../../desk/training/telling.py" />
      <source>Best in hindsight</source>
      <translation>Nejlepší při zpětném pohledu</translation>
    </message>
    <message>
      <location filename="../../desk/training/telling.py" />
      <source>Best found</source>
      <translation>Nejlepší nalezené</translation>
    </message>
    <message>
      <location filename="../../desk/training/telling.py" />
      <source>You</source>
      <translation>Vy</translation>
    </message>
    <message>
      <location filename="../../desk/training/telling.py" />
      <source>Doing nothing</source>
      <translation>Bez zásahu</translation>
    </message>
    <message>
      <location filename="../../desk/training/telling.py" />
      <source>Rule of thumb</source>
      <translation>Praktické pravidlo</translation>
    </message>
    <message>
      <location filename="../../desk/training/telling.py" />
      <source>Optimiser</source>
      <translation>Optimalizace</translation>
    </message>
    <message>
      <location filename="../../desk/training/telling.py" />
      <source>Points: {points} of 100, not counted</source>
      <translation>Body: {points} ze 100, nepočítá se</translation>
    </message>
    <message>
      <location filename="../../desk/training/telling.py" />
      <source>Points: {points} of 100, passed</source>
      <translation>Body: {points} ze 100, splněno</translation>
    </message>
    <message>
      <location filename="../../desk/training/telling.py" />
      <source>Points: {points} of 100, not passed</source>
      <translation>Body: {points} ze 100, nesplněno</translation>
    </message>
    <message>
      <location filename="../../desk/training/telling.py" />
      <source>{trainee} lost {own:.1f} min. Doing nothing loses {idle:.1f} min, and the optimiser, knowing no more, {best:.1f} min.</source>
      <translation>{trainee}: ztráta {own:.1f} min. Nečinnost ztratí {idle:.1f} min a optimalizace se stejnými informacemi {best:.1f} min.</translation>
    </message>
    <message>
      <location filename="../../desk/training/telling.py" />
      <source>Points paid for advice: {n}.</source>
      <translation>Body zaplacené za rady: {n}.</translation>
    </message>
    <message>
      <location filename="../../desk/training/telling.py" />
      <source>The advice was in view throughout.</source>
      <translation>Doporučení bylo vidět po celou dobu.</translation>
    </message>
    <message>
      <location filename="../../desk/training/telling.py" />
      <source>Incidents put in by the instructor: {n}.</source>
      <translation>Události vložené instruktorem: {n}.</translation>
    </message>
    <message>
      <location filename="../../desk/training/telling.py" />
      <source>This run is marked anew here. On record: {mark}.</source>
      <translation>Tento pokus je zde obodován znovu. V záznamu: {mark}.</translation>
    </message>
    <message>
      <location filename="../../desk/training/telling.py" />
      <source>Lost in all, min</source>
      <translation>Ztráta celkem, min</translation>
    </message>
    <message>
      <location filename="../../desk/training/telling.py" />
      <source>You lost no more than the optimiser.</source>
      <translation>Neztratili jste více než optimalizace.</translation>
    </message>
    <message>
      <location filename="../../desk/training/telling.py" />
      <source>{minutes:.1f} (the optimiser)</source>
      <translation>{minutes:.1f} (optimalizace)</translation>
    </message>
    <message>
      <location filename="../../desk/training/telling.py" />
      <source>{minutes:.1f} (too small, or no one decision)</source>
      <translation>{minutes:.1f} (drobnosti, nebo bez jednoho určitého rozhodnutí)</translation>
    </message>
    <message>
      <location filename="../../desk/training/telling.py" />
      <source>{parts} = your {own:.1f} min.</source>
      <translation>{parts} = vašich {own:.1f} min.</translation>
    </message>
    <message>
      <location filename="../../desk/training/telling.py" />
      <source>Minutes lost are weighted by the kind of train, with a price for each change.</source>
      <translation>Ztracené minuty jsou váženy druhem vlaku a každá změna má svou cenu.</translation>
    </message>
    <message>
      <location filename="../../desk/training/telling.py" />
      <source>With the same incidents</source>
      <translation>Při stejných mimořádnostech</translation>
    </message>
    <message>
      <location filename="../../desk/training/telling.py" />
      <source>News and orders</source>
      <translation>Zprávy a příkazy</translation>
    </message>
    <message>
      <location filename="../../desk/training/telling.py" />
      <source>What happened</source>
      <translation>Co se stalo</translation>
    </message>
    <message>
      <location filename="../../desk/training/telling.py" />
      <source>Debrief of {trainee}: {title}</source>
      <translation>Rozbor ({trainee}): {title}</translation>
    </message>
    <message>
      <location filename="../../desk/training/telling.py" />
      <source>Finished {when}.</source>
      <translation>Dokončeno {when}.</translation>
    </message>
    <message>
      <location filename="../../desk/training/telling.py" />
      <source>Lesson {number}, at {time}: {minutes:.1f} min lost</source>
      <translation>Poučení {number}, v {time}: ztráta {minutes:.1f} min</translation>
    </message>
    <message>
      <location filename="../../desk/training/telling.py" />
      <source>With you</source>
      <translation>S vámi</translation>
    </message>
    <message>
      <location filename="../../desk/training/telling.py" />
      <source>Better</source>
      <translation>Lépe</translation>
    </message>
    <message>
      <location filename="../../desk/training/telling.py" />
      <source>Why</source>
      <translation>Proč</translation>
    </message>
    <message>
      <location filename="../../desk/training/telling.py" />
      <source>Instructor</source>
      <translation>Instruktor</translation>
    </message>
    <message>
      <location filename="../../desk/training/telling.py" />
      <source>News</source>
      <translation>Zpráva</translation>
    </message>
    <message>
      <location filename="../../desk/training/telling.py" />
      <source>Your order</source>
      <translation>Váš příkaz</translation>
    </message>
    <message>
      <location filename="../../desk/training/telling.py" />
      <source>Signaller</source>
      <translation>Signalista</translation>
    </message>
    <message>
      <location filename="../../desk/works/changes.py" />
      <source>Usual track</source>
      <translation>Obvyklá kolej</translation>
    </message>
    <message>
      <location filename="../../desk/works/changes.py" />
      <source>New track</source>
      <translation>Nová kolej</translation>
    </message>
    <message>
      <location filename="../../desk/works/changes.py" />
      <source>Arrives late, min</source>
      <translation>Zpoždění příjezdu, min</translation>
    </message>
    <message>
      <location filename="../../desk/works/changes.py" />
      <source>Leaves late, min</source>
      <translation>Zpoždění odjezdu, min</translation>
    </message>
    <message>
      <location filename="../../desk/works/changes.py" />
      <source>Remarks</source>
      <translation>Poznámky</translation>
    </message>
    <message>
      <location filename="../../desk/works/changes.py" />
      <source>What changes</source>
      <translation>Co se mění</translation>
    </message>
    <message>
      <location filename="../../desk/works/changes.py" />
      <source>Not yet workable. Conflicts left: {count}. The first is at {time}: {conflict}.</source>
      <translation>Zatím neproveditelné. Zbývající konflikty: {count}. První je v {time}: {conflict}.</translation>
    </message>
    <message>
      <location filename="../../desk/works/changes.py" />
      <source>These wait over {wait} min for the works to end: {trains}.</source>
      <translation>Tyto vlaky čekají na konec výluky déle než {wait} min: {trains}.</translation>
    </message>
    <message>
      <location filename="../../desk/works/changes.py" />
      <source>The works reach into another day's timetable, whose trains are not planned.</source>
      <translation>Výluka zasahuje do jízdního řádu jiného dne, jehož vlaky naplánovány nejsou.</translation>
    </message>
    <message>
      <location filename="../../desk/works/changes.py" />
      <source>Trains with no track in the timetable: {count}. Their tracks count as no change, and are in the occupation plan.</source>
      <translation>Vlaky bez koleje v jízdním řádu: {count}. Jejich koleje se nepočítají jako změna a jsou v plánu obsazení.</translation>
    </message>
    <message>
      <location filename="../../desk/works/changes.py" />
      <source>Plan</source>
      <translation>Plán</translation>
    </message>
    <message>
      <location filename="../../desk/works/changes.py" />
      <source>Trains that change: {count}.</source>
      <translation>Počet vlaků se změnou: {count}.</translation>
    </message>
    <message>
      <location filename="../../desk/works/changes.py" />
      <source>Works plan: {day}</source>
      <translation>Výlukový plán: {day}</translation>
    </message>
    <message>
      <location filename="../../desk/works/changes.py" />
      <source>Has no way</source>
      <translation>Nemá kudy jet</translation>
    </message>
    <message>
      <location filename="../../desk/works/changes.py" />
      <source>On a normal day too</source>
      <translation>I v běžný den</translation>
    </message>
    <message>
      <location filename="../../desk/works/changes.py" />
      <source>No connection from {feeder}</source>
      <translation>Bez přípoje od {feeder}</translation>
    </message>
    <message>
      <location filename="../../desk/works/handover.py" />
      <source>Others that have no track in the timetable, and are given one: {count}.</source>
      <translation>Další, které nemají kolej v jízdním řádu a dostanou ji: {count}.</translation>
    </message>
    <message>
      <location filename="../../desk/works/handover.py" />
      <source>Left as they are, since they have run, are fixed or differ on that day: {trains}.</source>
      <translation>Beze změny zůstávají vlaky, které už jely, jsou pevně určené nebo se v ten den liší: {trains}.</translation>
    </message>
    <message>
      <location filename="../../desk/works/handover.py" />
      <source>Conflicts left from {time} to the end of the day: {count}.</source>
      <translation>Zbývající konflikty od {time} do konce dne: {count}.</translation>
    </message>
    <message>
      <location filename="../../desk/works/handover.py" />
      <source>These works are at {station}, and the desk has {other}.</source>
      <translation>Tato výluka je ve stanici {station}, ale řídí se {other}.</translation>
    </message>
    <message>
      <location filename="../../desk/works/handover.py" />
      <source>The desk already has all of these works that are still to come.</source>
      <translation>Vše, co z této výluky teprve nastane, už v řízení je.</translation>
    </message>
    <message>
      <location filename="../../desk/works/handover.py" />
      <source>The day on the desk has no {place}.</source>
      <translation>V řízeném dni není {place}.</translation>
    </message>
    <message>
      <location filename="../../desk/works/planning.py" />
      <source>{places} closed {hours}</source>
      <translation>{places}: výluka {hours}</translation>
    </message>
    <message>
      <location filename="../../desk/works/planning.py" />
      <source>the earlier plan is withdrawn</source>
      <translation>dřívější plán se ruší</translation>
    </message>
    <message>
      <location filename="../../gui/advice/bars.py" />
      <source>In use</source>
      <translation>Používané</translation>
    </message>
    <message>
      <location filename="../../gui/advice/fitting.py" />
      <source>Learn from records</source>
      <translation>Učit se ze záznamů</translation>
    </message>
    <message>
      <location filename="../../gui/advice/fitting.py" />
      <source>From files…</source>
      <translation>Ze souborů…</translation>
    </message>
    <message>
      <location filename="../../gui/advice/fitting.py" />
      <source>From this station's days</source>
      <translation>Ze dnů této stanice</translation>
    </message>
    <message>
      <location filename="../../gui/advice/fitting.py" />
      <source>Take Leipzig's errors</source>
      <translation>Převzít chyby z Lipska</translation>
    </message>
    <message>
      <location filename="../../gui/advice/fitting.py" />
      <source>No rows.</source>
      <translation>Žádné řádky.</translation>
    </message>
    <message>
      <location filename="../../gui/advice/fitting.py" />
      <source>Use these figures</source>
      <translation>Použít tyto hodnoty</translation>
    </message>
    <message>
      <location filename="../../gui/advice/fitting.py" />
      <source>By the estimate: the minutes that are added to it, at most, by 10%, 50% and 90% of trains. The lead is the time left until the planned time.</source>
      <translation>Podle odhadu: kolik minut k němu nejvýše přibude u 10 %, 50 % a 90 % vlaků. Předstih je doba zbývající do plánovaného času.</translation>
    </message>
    <message>
      <location filename="../../gui/advice/fitting.py" />
      <source>Errors of estimates</source>
      <translation>Chyby odhadů</translation>
    </message>
    <message>
      <location filename="../../gui/advice/fitting.py" />
      <source>Lateness</source>
      <translation>Zpoždění</translation>
    </message>
    <message>
      <location filename="../../gui/advice/fitting.py" />
      <source>Preferred tracks</source>
      <translation>Vhodné koleje</translation>
    </message>
    <message>
      <location filename="../../gui/advice/fitting.py" />
      <source>Records of estimates</source>
      <translation>Záznamy odhadů</translation>
    </message>
    <message>
      <location filename="../../gui/advice/fitting.py" />
      <source>All files</source>
      <translation>Všechny soubory</translation>
    </message>
    <message>
      <location filename="../../gui/advice/fitting.py" />
      <source>Reading the records…</source>
      <translation>Čtou se záznamy…</translation>
    </message>
    <message>
      <location filename="../../gui/advice/fitting.py" />
      <source>These errors were fitted to Deutsche Bahn's departure boards at Leipzig Hbf, March to May 2026. Estimates on your railway may be better or worse.</source>
      <translation>Tyto chyby byly stanoveny z odjezdových tabulí Deutsche Bahn ve stanici Leipzig Hbf od března do května 2026. Odhady na vaší železnici mohou být lepší i horší.</translation>
    </message>
    <message>
      <location filename="../../gui/advice/fitting.py" />
      <source>Perron learns how wrong estimates tend to be, how late each category runs, and which tracks trains are moved to. Below are the figures in use.</source>
      <translation>Perron se učí, jak nepřesné bývají odhady, jaká zpoždění mají jednotlivé kategorie a na které koleje se vlaky přesouvají. Níže jsou používané hodnoty.</translation>
    </message>
    <message>
      <location filename="../../gui/advice/fitting.py" />
      <source>Lead, min</source>
      <translation>Předstih, min</translation>
    </message>
    <message>
      <location filename="../../gui/advice/fitting.py" />
      <source>From {minutes} min</source>
      <translation>Od {minutes} min</translation>
    </message>
    <message>
      <location filename="../../gui/advice/fitting.py" />
      <source>Late</source>
      <translation>Zpožd.</translation>
    </message>
    <message>
      <location filename="../../gui/advice/fitting.py" />
      <source>Mean delay, min</source>
      <translation>Průměrné zpoždění, min</translation>
    </message>
    <message>
      <location filename="../../gui/advice/fitting.py" />
      <source>Planned track</source>
      <translation>Plánovaná kolej</translation>
    </message>
    <message>
      <location filename="../../gui/advice/fitting.py" />
      <source>Other tracks</source>
      <translation>Jiné koleje</translation>
    </message>
    <message>
      <location filename="../../gui/advice/learning.py" />
      <source>Learn from my choices</source>
      <translation>Učit se z mých voleb</translation>
    </message>
    <message>
      <location filename="../../gui/advice/learning.py" />
      <source>Reading the log…</source>
      <translation>Čtení deníku…</translation>
    </message>
    <message>
      <location filename="../../gui/advice/learning.py" />
      <source>Fitted</source>
      <translation>Odhadnuté</translation>
    </message>
    <message>
      <location filename="../../gui/advice/learning.py" />
      <source>Use the fitted weights</source>
      <translation>Použít odhadnuté váhy</translation>
    </message>
    <message>
      <location filename="../../gui/advice/learning.py" />
      <source>Keep the weights in use</source>
      <translation>Ponechat používané váhy</translation>
    </message>
    <message>
      <location filename="../../gui/advice/learning.py" />
      <source>Perron learns from the tracks that you fix or accept at this station. Choices needed: {fewest}. Choices so far: {count}.</source>
      <translation>Perron se učí z kolejí, které v této stanici pevně určíte nebo přijmete. Potřebný počet voleb: {fewest}. Dosavadní počet: {count}.</translation>
    </message>
    <message>
      <location filename="../../gui/advice/learning.py" />
      <source>Your choices of track used in the fit: {fitted_on}. Kept aside to test it: {held_out}.</source>
      <translation>Vaše volby koleje použité k odhadu: {fitted_on}. Ponechané stranou k ověření: {held_out}.</translation>
    </message>
    <message>
      <location filename="../../gui/advice/learning.py" />
      <source>Of the choices kept aside, the weights in use would have made {current:.0%}, and the fitted weights {fitted:.0%}.</source>
      <translation>Z voleb ponechaných stranou by používané váhy trefily {current:.0%} a odhadnuté váhy {fitted:.0%}.</translation>
    </message>
    <message>
      <location filename="../../gui/advice/learning.py" />
      <source>The fitted weights follow your choices more closely.</source>
      <translation>Odhadnuté váhy odpovídají vašim volbám lépe.</translation>
    </message>
    <message>
      <location filename="../../gui/advice/learning.py" />
      <source>The fitted weights do no better than those in use.</source>
      <translation>Odhadnuté váhy nejsou lepší než používané.</translation>
    </message>
    <message>
      <location filename="../../gui/advice/ranking.py" />
      <source>Tracks, best first</source>
      <translation>Koleje od nejlepší</translation>
    </message>
    <message>
      <location filename="../../gui/advice/ranking.py" />
      <source>Weighing every track…</source>
      <translation>Hodnotí se všechny koleje…</translation>
    </message>
    <message>
      <location filename="../../gui/advice/ranking.py" />
      <source>Rank</source>
      <translation>Pořadí</translation>
    </message>
    <message>
      <location filename="../../gui/advice/ranking.py" />
      <source>Suitability</source>
      <translation>Vhodnost</translation>
    </message>
    <message>
      <location filename="../../gui/advice/ranking.py" />
      <source>Lines, best first</source>
      <translation>Traťové koleje, od nejlepší</translation>
    </message>
    <message>
      <location filename="../../gui/advice/ranking.py" />
      <source>Weighing every line…</source>
      <translation>Posuzují se traťové koleje…</translation>
    </message>
    <message>
      <location filename="../../gui/advice/ranking.py" />
      <source>Move</source>
      <translation>Jízda</translation>
    </message>
    <message>
      <location filename="../../gui/advice/ranking.py" />
      <source>Line</source>
      <translation>Trať</translation>
    </message>
    <message>
      <location filename="../../gui/advice/ranking.py" />
      <source>Departure</source>
      <translation>Odjezd</translation>
    </message>
    <message>
      <location filename="../../gui/advice/ranking.py" />
      <source>Arrival</source>
      <translation>Příjezd</translation>
    </message>
    <message>
      <location filename="../../gui/advice/ranking.py" />
      <source>{track} (now)</source>
      <translation>{track} (nyní)</translation>
    </message>
    <message>
      <location filename="../../gui/advice/ranking.py" />
      <source>{track} (proposed)</source>
      <translation>{track} (návrh)</translation>
    </message>
    <message>
      <location filename="../../gui/advice/stock.py" />
      <source>Stock, best first</source>
      <translation>Soupravy, od nejlepší</translation>
    </message>
    <message>
      <location filename="../../gui/advice/stock.py" />
      <source>Weighing every arrival…</source>
      <translation>Posuzují se všechny příjezdy…</translation>
    </message>
    <message>
      <location filename="../../gui/advice/stock.py" />
      <source>Stock of</source>
      <translation>Souprava vlaku</translation>
    </message>
    <message>
      <location filename="../../gui/advice/stock.py" />
      <source>Ready</source>
      <translation>Připravena</translation>
    </message>
    <message>
      <location filename="../../gui/advice/stock.py" />
      <source>Now works</source>
      <translation>Nyní přechází na</translation>
    </message>
    <message>
      <location filename="../../gui/advice/stock.py" />
      <source>Places, best first</source>
      <translation>Místa, od nejlepšího</translation>
    </message>
    <message>
      <location filename="../../gui/advice/stock.py" />
      <source>Weighing every place…</source>
      <translation>Posuzují se všechna místa…</translation>
    </message>
    <message>
      <location filename="../../gui/advice/stock.py" />
      <source>Place</source>
      <translation>Místo</translation>
    </message>
    <message>
      <location filename="../../gui/advice/stock.py" />
      <source>Length</source>
      <translation>Délka</translation>
    </message>
    <message>
      <location filename="../../gui/advice/weights.py" />
      <source>Weigh track criteria</source>
      <translation>Váhy kritérií pro volbu koleje</translation>
    </message>
    <message>
      <location filename="../../gui/advice/weights.py" />
      <source>New</source>
      <translation>Nové</translation>
    </message>
    <message>
      <location filename="../../gui/advice/weights.py" />
      <source>Use these weights</source>
      <translation>Použít tyto váhy</translation>
    </message>
    <message>
      <location filename="../../gui/advice/weights.py" />
      <source>As published</source>
      <translation>Podle článku</translation>
    </message>
    <message>
      <location filename="../../gui/advice/weights.py" />
      <source>Move each slider towards what matters more when you choose a track. The weights order the ranking of tracks and steer the published method.</source>
      <translation>Posuňte každý jezdec k tomu, na čem vám při volbě koleje záleží více. Váhy určují pořadí kolejí a řídí publikovanou metodu.</translation>
    </message>
    <message>
      <location filename="../../gui/advice/weights.py" />
      <source>Consistency ratio {ratio:.2f}: the comparisons agree.</source>
      <translation>Poměr konzistence {ratio:.2f}: porovnání jsou v souladu.</translation>
    </message>
    <message>
      <location filename="../../gui/advice/weights.py" />
      <source>⚠ Consistency ratio {ratio:.2f} is above {limit}: the comparisons contradict each other. If A is 3 times B, and B 3 times C, A should be about 9 times C.</source>
      <translation>⚠ Poměr konzistence {ratio:.2f} je nad {limit}: porovnání si odporují. Je-li A trojnásobkem B a B trojnásobkem C, má být A asi devítinásobkem C.</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/forms.py" />
      <source>{name} will stay at {least} or more.</source>
      <translation>{name} neklesne pod {least}.</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/forms.py" />
      <source>A criterion is satisfied</source>
      <translation>Kritérium je splněno</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/forms.py" />
      <source>It gets no weight in the next round, and may give up this much for the others.</source>
      <translation>V dalším kole nemá žádnou váhu a ve prospěch ostatních může o tolik klesnout.</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/forms.py" />
      <source>May give up</source>
      <translation>Může klesnout o</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/forms.py" />
      <source>Drop a criterion</source>
      <translation>Vyřadit kritérium</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/forms.py" />
      <source>Its figures stay in the table, so it can be restored.</source>
      <translation>Jeho hodnoty v tabulce zůstanou, takže je lze obnovit.</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/forms.py" />
      <source>Restore a criterion</source>
      <translation>Obnovit kritérium</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/forms.py" />
      <source>A dropped or satisfied criterion counts in full again.</source>
      <translation>Vyřazené nebo splněné kritérium bude opět plně platit.</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/forms.py" />
      <source>Add a service first.</source>
      <translation>Nejprve přidejte linku.</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/forms.py" />
      <source>Add a criterion</source>
      <translation>Přidat kritérium</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/forms.py" />
      <source>Give each service a figure. More is better, so write a cost with a minus sign.</source>
      <translation>Zadejte hodnotu pro každou linku. Více je lépe, náklad proto pište se znaménkem minus.</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/forms.py" />
      <source>Add a service from raw figures</source>
      <translation>Přidat linku z výchozích údajů</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/forms.py" />
      <source>Works out its minutes and the five criteria of Purkart's paper.</source>
      <translation>Vypočte její minuty a pět kritérií z Purkartova článku.</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/forms.py" />
      <source>Period, min</source>
      <translation>Období, min</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/forms.py" />
      <source>A train every, min</source>
      <translation>Interval, min</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/forms.py" />
      <source>Each holds the bottleneck, min</source>
      <translation>Obsazení úseku jedním vlakem, min</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/forms.py" />
      <source>Passengers a day in the bottleneck</source>
      <translation>Cestujících denně v omezujícím úseku</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/forms.py" />
      <source>Passengers a day on the whole service</source>
      <translation>Cestujících denně na celé lince</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/forms.py" />
      <source>Speed of the train, km/h</source>
      <translation>Rychlost vlaku, km/h</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/forms.py" />
      <source>Speed of the line, km/h</source>
      <translation>Traťová rychlost, km/h</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/forms.py" />
      <source>Hubs with connections in three or more directions</source>
      <translation>Uzly s přípoji do tří a více směrů</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/forms.py" />
      <source>Lesser interchanges</source>
      <translation>Menší přestupní body</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/forms.py" />
      <source>Busiest journeys by car, min</source>
      <translation>Nejzatíženější relace autem, min</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/forms.py" />
      <source>The same by train, min</source>
      <translation>Tytéž vlakem, min</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/forms.py" />
      <source>Half: single track, one direction</source>
      <translation>Polovina: jedna kolej, jeden směr</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/forms.py" />
      <source>All of it</source>
      <translation>Celé</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/forms.py" />
      <source>Work out the budget</source>
      <translation>Vypočítat kapacitu</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/forms.py" />
      <source>The minutes of a period that trains may take.</source>
      <translation>Minuty období, které smějí vlaky obsadit.</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/forms.py" />
      <source>Share of the period</source>
      <translation>Část období</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/forms.py" />
      <source>Occupancy limit, %</source>
      <translation>Mezní stupeň obsazení, %</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/forms.py" />
      <source>The budget is {minutes} min.</source>
      <translation>Kapacita je {minutes} min.</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/forms.py" />
      <source>give as many journeys by train as by car</source>
      <translation>zadejte stejný počet relací vlakem jako autem</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/forms.py" />
      <source>the limit cannot be above 100 %</source>
      <translation>mez nemůže být nad 100 %</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/plots.py" />
      <source>Press Propose (F5) for a round.</source>
      <translation>Kolo spustíte tlačítkem Navrhnout (F5).</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/plots.py" />
      <source>Shortfall of each criterion</source>
      <translation>Odchylka každého kritéria</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/plots.py" />
      <source>achieved</source>
      <translation>dosaženo</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/plots.py" />
      <source>short of the ideal</source>
      <translation>chybí do ideálu</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/plots.py" />
      <source>weighs most</source>
      <translation>váží nejvíc</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/plots.py" />
      <source>{value} of {ideal}</source>
      <translation>{value} z {ideal}</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/plots.py" />
      <source>satisfied, at least {floor}</source>
      <translation>splněno, nejméně {floor}</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/plots.py" />
      <source>The choice at other budgets</source>
      <translation>Výběr při jiné kapacitě</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/plots.py" />
      <source>chosen at this budget, min</source>
      <translation>vybráno při této kapacitě, min</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/plots.py" />
      <source>your budget</source>
      <translation>vaše kapacita</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/workspace.py" />
      <source>No rounds yet.</source>
      <translation>Zatím žádné kolo.</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/workspace.py" />
      <source>Services that run</source>
      <translation>Linky, které jedou</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/workspace.py" />
      <source>Budget</source>
      <translation>Kapacita</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/workspace.py" />
      <source>Largest weighted shortfall, d</source>
      <translation>Největší vážená odchylka, d</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/workspace.py" />
      <source>Press Propose (F5), or tick the services yourself.</source>
      <translation>Stiskněte Navrhnout (F5), nebo linky zaškrtněte sami.</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/workspace.py" />
      <source>The ticked services do not fit the budget.</source>
      <translation>Zaškrtnuté linky se do kapacity nevejdou.</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/workspace.py" />
      <source>Must run, but is not ticked: {names}</source>
      <translation>Musí jet, ale není zaškrtnuto: {names}</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/workspace.py" />
      <source>Below the least that you set: {names}</source>
      <translation>Pod vámi stanoveným minimem: {names}</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/workspace.py" />
      <source>The ticked services are in force.</source>
      <translation>Zaškrtnuté linky platí.</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/workspace.py" />
      <source>Must run, or need not</source>
      <translation>Musí jet, nebo nemusí</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/workspace.py" />
      <source>Mark the selected service as one that must run, or unmark it</source>
      <translation>Označit vybranou linku jako tu, která musí jet, nebo označení zrušit</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/workspace.py" />
      <source>A criterion is satisfied…</source>
      <translation>Kritérium je splněno…</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/workspace.py" />
      <source>Drop a criterion…</source>
      <translation>Vyřadit kritérium…</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/workspace.py" />
      <source>Add a criterion…</source>
      <translation>Přidat kritérium…</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/workspace.py" />
      <source>Restore a criterion…</source>
      <translation>Obnovit kritérium…</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/workspace.py" />
      <source>Work out the budget…</source>
      <translation>Vypočítat kapacitu…</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/workspace.py" />
      <source>Add a service from raw figures…</source>
      <translation>Přidat linku z výchozích údajů…</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/workspace.py" />
      <source>Relax…</source>
      <translation>Slevit…</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/workspace.py" />
      <source>Drop…</source>
      <translation>Vyřadit…</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/workspace.py" />
      <source>Add…</source>
      <translation>Přidat…</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/workspace.py" />
      <source>Restore…</source>
      <translation>Obnovit…</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/workspace.py" />
      <source>Not content? Change the criteria for another round:</source>
      <translation>Nevyhovuje? Změňte kritéria pro další kolo:</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/workspace.py" />
      <source>Rounds</source>
      <translation>Kola</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/workspace.py" />
      <source>Double-click a round to take it up again.</source>
      <translation>Poklepáním se ke kolu vrátíte.</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/workspace.py" />
      <source>{name}, {minutes} min</source>
      <translation>{name}, {minutes} min</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/workspace.py" />
      <source>Best for: {name}</source>
      <translation>Nejlepší pro: {name}</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/workspace.py" />
      <source>Worst, ties included</source>
      <translation>Nejhorší, včetně shod</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/workspace.py" />
      <source>Weight</source>
      <translation>Váha</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/workspace.py" />
      <source>Payoff table</source>
      <translation>Matice hodnot kritérií</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/workspace.py" />
      <source>{name} must run</source>
      <translation>{name} musí jet</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/workspace.py" />
      <source>without {name}</source>
      <translation>bez {name}</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/workspace.py" />
      <source>Conditions</source>
      <translation>Podmínky</translation>
    </message>
    <message>
      <location filename="../../gui/capacity/workspace.py" />
      <source>Select a service first.</source>
      <translation>Nejprve vyberte linku.</translation>
    </message>
    <message>
      <location filename="../../gui/database.py" />
      <source>Today's backup was not made. {cause}</source>
      <translation>Dnešní záloha nebyla vytvořena. {cause}</translation>
    </message>
    <message>
      <location filename="../../gui/database.py" />
      <source>Back up</source>
      <translation>Zálohovat</translation>
    </message>
    <message>
      <location filename="../../gui/database.py" />
      <source>Everything is backed up in {file}.</source>
      <translation>Vše je zálohováno v souboru {file}.</translation>
    </message>
    <message>
      <location filename="../../gui/database.py" />
      <source>The backup is restored. What it replaced is in {file}.</source>
      <translation>Záloha je obnovena. Nahrazená data jsou v souboru {file}.</translation>
    </message>
    <message>
      <location filename="../../gui/database.py" />
      <source>{file} is already open in another Perron window.</source>
      <translation>Soubor {file} je už otevřen v jiném okně Perronu.</translation>
    </message>
    <message>
      <location filename="../../gui/database.py" />
      <source>Try again</source>
      <translation>Zkusit znovu</translation>
    </message>
    <message>
      <location filename="../../gui/database.py" />
      <source>Restore a backup…</source>
      <translation>Obnovit zálohu…</translation>
    </message>
    <message>
      <location filename="../../gui/database.py" />
      <source>Set it aside and start afresh</source>
      <translation>Odložit ho a začít znovu</translation>
    </message>
    <message>
      <location filename="../../gui/database.py" />
      <source>Use another file…</source>
      <translation>Použít jiný soubor…</translation>
    </message>
    <message>
      <location filename="../../gui/database.py" />
      <source>Quit</source>
      <translation>Ukončit</translation>
    </message>
    <message>
      <location filename="../../gui/database.py" />
      <source>The damaged file is kept as {file}.</source>
      <translation>Poškozený soubor je uchován jako {file}.</translation>
    </message>
    <message>
      <location filename="../../gui/database.py" />
      <source>Choose a database, or name a new one</source>
      <translation>Vyberte databázi, nebo pojmenujte novou</translation>
    </message>
    <message>
      <location filename="../../gui/database.py" />
      <source>Restore</source>
      <translation>Obnovit</translation>
    </message>
    <message>
      <location filename="../../gui/database.py" />
      <source>Replace all stations, days and decisions with those in {file}? A copy of the present ones is kept.</source>
      <translation>Nahradit všechny stanice, dny a rozhodnutí těmi ze souboru {file}? Kopie současných zůstane zachována.</translation>
    </message>
    <message>
      <location filename="../../gui/database.py" />
      <source>Cancel</source>
      <translation>Zrušit</translation>
    </message>
    <message>
      <location filename="../../gui/database.py" />
      <source>Perron databases (*.db);;All files (*)</source>
      <translation>Databáze Perronu (*.db);;Všechny soubory (*)</translation>
    </message>
    <message>
      <location filename="../../gui/days.py" />
      <source>New day…</source>
      <translation>Nový den…</translation>
    </message>
    <message>
      <location filename="../../gui/days.py" />
      <source>Open a station's folder</source>
      <translation>Otevřít složku stanice</translation>
    </message>
    <message>
      <location filename="../../gui/days.py" />
      <source>Open a station's workbook</source>
      <translation>Otevřít sešit stanice</translation>
    </message>
    <message>
      <location filename="../../gui/days.py" />
      <source>Workbooks (*.xlsx)</source>
      <translation>Sešity (*.xlsx)</translation>
    </message>
    <message>
      <location filename="../../gui/days.py" />
      <source>A new day at {station}</source>
      <translation>Nový den ve stanici {station}</translation>
    </message>
    <message>
      <location filename="../../gui/days.py" />
      <source>Carry over closures, stock, late trains and orders</source>
      <translation>Převést výluky, soupravy, zpožděné vlaky a příkazy</translation>
    </message>
    <message>
      <location filename="../../gui/days.py" />
      <source>Name</source>
      <translation>Název</translation>
    </message>
    <message>
      <location filename="../../gui/days.py" />
      <source>Reading…</source>
      <translation>Čtení…</translation>
    </message>
    <message>
      <location filename="../../gui/dialog.py" />
      <source>Dismiss</source>
      <translation>Zavřít</translation>
    </message>
    <message>
      <location filename="../../gui/dialog.py" />
      <source>Cancelled.</source>
      <translation>Zrušeno.</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/alarms.py" />
      <source>Alarms</source>
      <translation>Výstrahy</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/alarms.py" />
      <source>Sound and notify when out of view</source>
      <translation>Zvuk a oznámení, když okno není vidět</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/alarms.py" />
      <source>Acknowledge the alarms</source>
      <translation>Potvrdit výstrahy</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/board.py" />
      <source>Nothing was accepted: Perron is still searching. Shift+F5 ends the search.</source>
      <translation>Nic nebylo přijato: Perron ještě hledá. Shift+F5 hledání ukončí.</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/board.py" />
      <source>Orders</source>
      <translation>Příkazy</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/board.py" />
      <source>Find a train</source>
      <translation>Najít vlak</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/board.py" />
      <source>&amp;Orders</source>
      <translation>&amp;Příkazy</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/board.py" />
      <source>&amp;Proposal</source>
      <translation>&amp;Návrh</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/board.py" />
      <source>Conflicts ({count})</source>
      <translation>Konflikty ({count})</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/board.py" />
      <source>Connections ({count} at risk)</source>
      <translation>Přípoje (ohrožené: {count})</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/card.py" />
      <source>To wait any longer would lose the choice, or make it dearer.</source>
      <translation>Dalším čekáním by se tato možnost ztratila nebo prodražila.</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/card.py" />
      <source>Against leaving these trains alone, to wait their turn.</source>
      <translation>Oproti tomu, kdyby tyto vlaky bez zásahu čekaly, až na ně přijde řada.</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/card.py" />
      <source>Accept</source>
      <translation>Přijmout</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/card.py" />
      <source>Override…</source>
      <translation>Jinak…</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/card.py" />
      <source>Being checked…</source>
      <translation>Ověřuje se…</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/card.py" />
      <source>Also accepts the card of {trains}</source>
      <translation>Přijme se i karta pro {trains}</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/card.py" />
      <source>Due now, until {time}</source>
      <translation>Naléhavé, nejpozději {time}</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/card.py" />
      <source>Due by {time}</source>
      <translation>Naléhavé, lhůta {time}</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/card.py" />
      <source>Watched, decide by {time}</source>
      <translation>Sledováno, lhůta {time}</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/card.py" />
      <source>Show all {count} steps</source>
      <translation>Zobrazit všechny kroky ({count})</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/card.py" />
      <source>Waits that follow: {count}</source>
      <translation>Následná čekání: {count}</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/card.py" />
      <source>Reasons: {count}</source>
      <translation>Důvody: {count}</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/card.py" />
      <source>Gives {train} stock</source>
      <translation>Zajistí soupravu pro {train}</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/card.py" />
      <source>Saves hours of delay</source>
      <translation>Ušetří hodiny zpoždění</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/card.py" />
      <source>Saves at least {minutes} min</source>
      <translation>Ušetří nejméně {minutes} min</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/card.py" />
      <source>Needed, but saves no time</source>
      <translation>Nutné, ale čas neušetří</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/card.py" />
      <source>Saves {minutes} min</source>
      <translation>Ušetří {minutes} min</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/clock.py" />
      <source>The time at the station. Type another to set the clock.</source>
      <translation>Čas ve stanici. Napsáním jiného nastavíte hodiny.</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/clock.py" />
      <source>Run</source>
      <translation>Spustit</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/clock.py" />
      <source>Let the clock run</source>
      <translation>Spustit hodiny</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/clock.py" />
      <source>Speed of the clock</source>
      <translation>Rychlost hodin</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/clock.py" />
      <source>Not live</source>
      <translation>Není živě</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/clock.py" />
      <source>Stopped</source>
      <translation>Stojí</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/clock.py" />
      <source>Timetable {time}</source>
      <translation>Pravidelně {time}</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/clock.py" />
      <source>Wall time</source>
      <translation>Skutečný čas</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/command.py" />
      <source>It stays on its platform. If it is not in yet, use Ctrl+D and clear the tick.</source>
      <translation>Zůstane u nástupiště. Pokud ještě nepřijel, použijte Ctrl+D a zrušte zaškrtnutí.</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/command.py" />
      <source>Train, minutes late, Enter</source>
      <translation>Vlak, minuty zpoždění, Enter</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/command.py" />
      <source>Find a train or report a delay</source>
      <translation>Najít vlak nebo ohlásit zpoždění</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/command.py" />
      <source>424 finds a train. 424 12 and Enter makes it 12 min late.</source>
      <translation>424 vyhledá vlak. 424 12 a Enter mu zadá zpoždění 12 min.</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/command.py" />
      <source>Add its minutes late, or press Enter to see it.</source>
      <translation>Doplňte zpoždění v minutách, nebo jej zobrazte klávesou Enter.</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/command.py" />
      <source>Enter reports: {report}</source>
      <translation>Enter ohlásí: {report}</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/comparison.py" />
      <source>Trains with no way</source>
      <translation>Vlaky bez cesty</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/comparison.py" />
      <source>Minutes by which trains leave late, added up.</source>
      <translation>Součet minut, o které vlaky odjedou později.</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/comparison.py" />
      <source>Weighted delay and waiting, and a little for each new track.</source>
      <translation>Vážené zpoždění a čekání a něco málo za každou změnu koleje.</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/comparison.py" />
      <source>With trains waiting their turn. After ≥ not all that is counted.</source>
      <translation>Vlaky čekají, až na ně přijde řada. Údaj za ≥ nezahrnuje vše.</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/comparison.py" />
      <source>With ? too little is counted to compare it with the proposal.</source>
      <translation>U ? je započteno příliš málo na srovnání s návrhem.</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/comparison.py" />
      <source>Whole day</source>
      <translation>Celý den</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/comparison.py" />
      <source>{hours} and later changes</source>
      <translation>{hours} a pozdější změny</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/conflicts.py" />
      <source>No conflicts. Any that arise show here at once.</source>
      <translation>Žádné konflikty. Jakmile nějaký vznikne, objeví se zde.</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/conflicts.py" />
      <source>Too late to change: the moves have been made.</source>
      <translation>Na změnu je pozdě: jízdy už proběhly.</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/conflicts.py" />
      <source>Beyond the two hours that are planned now.</source>
      <translation>Za hranicí dvou hodin, které se nyní plánují.</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/conflicts.py" />
      <source>From</source>
      <translation>Od</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/conflicts.py" />
      <source>Chance</source>
      <translation>Riziko</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/conflicts.py" />
      <source>Tight: {place}</source>
      <translation>Těsně: {place}</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/conflicts.py" />
      <source>No way until further notice</source>
      <translation>Bez cesty až do odvolání</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/conflicts.py" />
      <source>{place} is closed</source>
      <translation>{place}: výluka</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/conflicts.py" />
      <source>No stock</source>
      <translation>Bez soupravy</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/conflicts.py" />
      <source>Cannot use {track}</source>
      <translation>Nemůže na {track}</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/conflicts.py" />
      <source>Your fixed choice</source>
      <translation>Vaše pevná volba</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/connections.py" />
      <source>Lost by {minutes} min</source>
      <translation>Ujede o {minutes} min</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/connections.py" />
      <source>Hold</source>
      <translation>Čekat</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/connections.py" />
      <source>Drop</source>
      <translation>Nečekat</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/connections.py" />
      <source>Hold {minutes} min</source>
      <translation>Čekat {minutes} min</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/connections.py" />
      <source>Tight</source>
      <translation>Těsný</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/connections.py" />
      <source>Kept</source>
      <translation>Zachován</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/connections.py" />
      <source>Safe</source>
      <translation>Zajištěn</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/connections.py" />
      <source>Risk of loss {chance}</source>
      <translation>Riziko ztráty {chance}</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/connections.py" />
      <source>No connection falls in the next two hours.</source>
      <translation>V příštích dvou hodinách není žádný přípoj.</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/connections.py" />
      <source>This station lists no connections. Add them under File, Edit station.</source>
      <translation>Tato stanice nemá žádné přípoje. Přidejte je v nabídce Soubor, Upravit stanici.</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/in_force.py" />
      <source>Your fixed choices, closures and reported delays are listed here.</source>
      <translation>Zde jsou uvedeny vaše pevné volby, výluky a ohlášená zpoždění.</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/in_force.py" />
      <source>Lift</source>
      <translation>Odvolat</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/in_force.py" />
      <source>Release the choice, reopen the track or withdraw the report</source>
      <translation>Uvolnit volbu, ukončit výluku nebo odvolat hlášení</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/next_up.py" />
      <source>Tick the next order</source>
      <translation>Odškrtnout další příkaz</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/next_up.py" />
      <source>Acknowledge</source>
      <translation>Potvrdit</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/next_up.py" />
      <source>Do by {time} – {order}</source>
      <translation>Proveďte do {time} – {order}</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/next_up.py" />
      <source>Overdue since {time} – {order}</source>
      <translation>Po termínu od {time} – {order}</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/next_up.py" />
      <source>Done</source>
      <translation>Hotovo</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/next_up.py" />
      <source>Accept what is due</source>
      <translation>Přijmout naléhavé změny</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/next_up.py" />
      <source>Nothing is due. {next}</source>
      <translation>Nic není naléhavé. {next}</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/next_up.py" />
      <source>Looking for a plan…</source>
      <translation>Hledá se plán…</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/next_up.py" />
      <source>Nothing to decide or to carry out.</source>
      <translation>Není co rozhodovat ani provádět.</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/notes.py" />
      <source>Write a note</source>
      <translation>Napsat poznámku</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/notes.py" />
      <source>Note it</source>
      <translation>Zapsat</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/notes.py" />
      <source>A train</source>
      <translation>Vlak</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/notes.py" />
      <source>The shift</source>
      <translation>Směna</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/notes.py" />
      <source>About</source>
      <translation>Týká se</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/notes.py" />
      <source>This is the cause of its delay</source>
      <translation>Toto je příčina jeho zpoždění</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/notes.py" />
      <source>Note</source>
      <translation>Poznámka</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/notes.py" />
      <source>It goes into the log and the shift report.</source>
      <translation>Zapíše se do deníku a do zprávy o směně.</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/orders.py" />
      <source>Report delay…</source>
      <translation>Ohlásit zpoždění…</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/orders.py" />
      <source>Cancel train…</source>
      <translation>Odřeknout vlak…</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/orders.py" />
      <source>Close track…</source>
      <translation>Vyloučit kolej…</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/orders.py" />
      <source>Record actual move…</source>
      <translation>Zapsat skutečnou jízdu…</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/orders.py" />
      <source>Extra train…</source>
      <translation>Mimořádný vlak…</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/orders.py" />
      <source>Note…</source>
      <translation>Poznámka…</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/orders.py" />
      <source>Another track…</source>
      <translation>Jiná kolej…</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/orders.py" />
      <source>Another hold…</source>
      <translation>Jiné zdržení…</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/orders.py" />
      <source>Another route…</source>
      <translation>Jiná vlaková cesta…</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/orders.py" />
      <source>Another line…</source>
      <translation>Jiná traťová kolej…</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/orders.py" />
      <source>Other stock…</source>
      <translation>Jiná souprava…</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/orders.py" />
      <source>Shunt…</source>
      <translation>Posun…</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/orders.py" />
      <source>End, start or turn here…</source>
      <translation>Ukončit, vypravit nebo obrátit zde…</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/orders.py" />
      <source>Share a track…</source>
      <translation>Sdílet kolej…</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/orders.py" />
      <source>Release the fixed choice</source>
      <translation>Uvolnit pevnou volbu</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/orders.py" />
      <source>Propose</source>
      <translation>Navrhnout</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/orders.py" />
      <source>Cancel the search</source>
      <translation>Zrušit hledání</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/orders.py" />
      <source>Accept the next change</source>
      <translation>Přijmout další změnu</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/orders.py" />
      <source>Accept all</source>
      <translation>Přijmout vše</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/orders.py" />
      <source>Undo</source>
      <translation>Zpět</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/orders.py" />
      <source>Redo</source>
      <translation>Znovu</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/orders.py" />
      <source>{place}: close…</source>
      <translation>{place}: vyloučit…</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/orders.py" />
      <source>{train}: do not wait for {feeder}…</source>
      <translation>{train}: nečekat na {feeder}…</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/orders.py" />
      <source>{train}: wait for {feeder}…</source>
      <translation>{train}: čekat na {feeder}…</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/orders.py" />
      <source>{train}: do not form from {other}…</source>
      <translation>{train}: netvořit ze soupravy vlaku {other}…</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/orders.py" />
      <source>{train}: keep the stock at the platform…</source>
      <translation>{train}: ponechat soupravu u nástupiště…</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/overrides.py" />
      <source>{cost}, against the proposal</source>
      <translation>{cost} oproti návrhu</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/overrides.py" />
      <source>Another track for {train}</source>
      <translation>Jiná kolej pro {train}</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/overrides.py" />
      <source>Fix this track</source>
      <translation>Pevně určit tuto kolej</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/overrides.py" />
      <source>Choose a track.</source>
      <translation>Vyberte kolej.</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/overrides.py" />
      <source>Another line for {train}</source>
      <translation>Jiná traťová kolej pro {train}</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/overrides.py" />
      <source>Fix this line</source>
      <translation>Pevně určit tuto traťovou kolej</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/overrides.py" />
      <source>Choose a line.</source>
      <translation>Vyberte traťovou kolej.</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/overrides.py" />
      <source>Another hold for {train}</source>
      <translation>Jiné zdržení vlaku {train}</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/overrides.py" />
      <source>Fix this time</source>
      <translation>Pevně určit tento čas</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/overrides.py" />
      <source>Leave the platform</source>
      <translation>Odjezd od nástupiště</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/overrides.py" />
      <source>Pass the entry signal</source>
      <translation>Minutí vjezdového návěstidla</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/overrides.py" />
      <source>Bring the stock in, earlier or later</source>
      <translation>Přistavit soupravu dříve nebo později</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/overrides.py" />
      <source>At</source>
      <translation>V čase</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/overrides.py" />
      <source>Another route for {train}</source>
      <translation>Jiná vlaková cesta pro {train}</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/overrides.py" />
      <source>Fix these routes</source>
      <translation>Pevně určit tyto cesty</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/overrides.py" />
      <source>Comes in by</source>
      <translation>Vjezd přes</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/overrides.py" />
      <source>Goes out by</source>
      <translation>Odjezd přes</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/overrides.py" />
      <source>The connection from {feeder} to {train}</source>
      <translation>Přípoj od {feeder} na {train}</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/overrides.py" />
      <source>Decide</source>
      <translation>Rozhodnout</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/overrides.py" />
      <source>Do not wait</source>
      <translation>Nečekat</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/overrides.py" />
      <source>Wait, however long</source>
      <translation>Čekat bez omezení</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/overrides.py" />
      <source>Go by the waiting rules</source>
      <translation>Řídit se čekacími dobami</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/overrides.py" />
      <source>Order</source>
      <translation>Příkaz</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/proposal.py" />
      <source>Optimise</source>
      <translation>Optimalizace</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/proposal.py" />
      <source>Published model</source>
      <translation>Publikovaný model</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/proposal.py" />
      <source>Patient rule of thumb</source>
      <translation>Trpělivé pravidlo výpravčího</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/proposal.py" />
      <source>Accept due</source>
      <translation>Přijmout naléhavé</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/proposal.py" />
      <source>Accept what cannot wait for better news (F12)</source>
      <translation>Přijmout, co nemůže čekat na přesnější zprávy (F12)</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/proposal.py" />
      <source>End the search, and take the best plan so far</source>
      <translation>Ukončit hledání a vzít dosud nejlepší plán</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/proposal.py" />
      <source>These take their turn, with no order: {trains}</source>
      <translation>Bez příkazu počkají, až na ně přijde řada: {trains}</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/proposal.py" />
      <source>Stopping…</source>
      <translation>Zastavuje se…</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/proposal.py" />
      <source>Working out the reasons…</source>
      <translation>Zjišťují se důvody…</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/proposal.py" />
      <source>Press Propose (F5) for a plan without conflicts.</source>
      <translation>Plán bez konfliktů získáte tlačítkem Navrhnout (F5).</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/proposal.py" />
      <source>No conflict to decide until {time}.</source>
      <translation>Do {time} není třeba řešit žádný konflikt.</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/proposal.py" />
      <source>No conflicts: there is nothing to decide.</source>
      <translation>Žádné konflikty: není o čem rozhodovat.</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/proposal.py" />
      <source>No plan without conflicts was found.</source>
      <translation>Plán bez konfliktů nebyl nalezen.</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/proposal.py" />
      <source>No other stock was found.</source>
      <translation>Jiná souprava se nenašla.</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/proposal.py" />
      <source>Trains with no way until further notice: {count}.</source>
      <translation>Vlaků bez cesty do odvolání: {count}.</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/proposal.py" />
      <source>Every change is accepted.</source>
      <translation>Všechny změny jsou přijaty.</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/proposal.py" />
      <source>Nothing needs to change.</source>
      <translation>Není třeba nic měnit.</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/proposal.py" />
      <source>Found a plan. Looking for a better one…</source>
      <translation>Plán nalezen. Hledá se lepší…</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/proposal.py" />
      <source>Improving the plan: gap {gap:.1f}% to the bound…</source>
      <translation>Plán se zlepšuje: odstup od meze {gap:.1f} %…</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/proposal.py" />
      <source>Nothing to decide: accepting only puts the waits into the forecast.</source>
      <translation>Není o čem rozhodovat: přijetím se jen čekání zapíší do prognózy.</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/proposal.py" />
      <source>Changes: {count}.</source>
      <translation>Změny: {count}.</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/proposal.py" />
      <source>Due: {due}. Watched: {watched}.</source>
      <translation>Naléhavé: {due}. Sledováno: {watched}.</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/proposal.py" />
      <source>Made by {method}.</source>
      <translation>Metoda návrhu: {method}.</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/proposal.py" />
      <source>Proved optimal in {seconds:.1f} s.</source>
      <translation>Optimalita dokázána za {seconds:.1f} s.</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/proposal.py" />
      <source>Found in {seconds:.1f} s.</source>
      <translation>Nalezeno za {seconds:.1f} s.</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/proposal.py" />
      <source>Gap {gap:.1f}% after {seconds:.1f} s.</source>
      <translation>Odstup {gap:.1f} % po {seconds:.1f} s.</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/reports.py" />
      <source>Type the train's name or number.</source>
      <translation>Napište název nebo číslo vlaku.</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/reports.py" />
      <source>Report a delay</source>
      <translation>Ohlásit zpoždění</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/reports.py" />
      <source>Report</source>
      <translation>Ohlásit</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/reports.py" />
      <source>It is kept at the platform, and leaves that late</source>
      <translation>Je zdržen u nástupiště a odjede s tímto zpožděním</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/reports.py" />
      <source>Minutes late</source>
      <translation>Minuty zpoždění</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/reports.py" />
      <source>If it is known</source>
      <translation>Je-li známa</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/reports.py" />
      <source>Cancel a train</source>
      <translation>Odřeknutí vlaku</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/reports.py" />
      <source>Cancel the train</source>
      <translation>Odřeknout vlak</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/reports.py" />
      <source>Its stock stands at the platform</source>
      <translation>Jeho souprava stojí u nástupiště</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/reports.py" />
      <source>Let it run again</source>
      <translation>Nechat ho opět jet</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/reports.py" />
      <source>Record an actual move</source>
      <translation>Zápis skutečné jízdy</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/reports.py" />
      <source>Record</source>
      <translation>Zapsat</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/reports.py" />
      <source>It stopped at the platform</source>
      <translation>Zastavil u nástupiště</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/reports.py" />
      <source>It left</source>
      <translation>Odjel</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/reports.py" />
      <source>Close a track, section or line</source>
      <translation>Výluka koleje, úseku nebo trati</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/reports.py" />
      <source>Close it</source>
      <translation>Vyloučit</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/reports.py" />
      <source>Until further notice</source>
      <translation>Do odvolání</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/reports.py" />
      <source>The train that stands there cannot leave</source>
      <translation>Vlak, který tam stojí, nemůže odjet</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/reports.py" />
      <source>Add an extra train</source>
      <translation>Zavést mimořádný vlak</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/reports.py" />
      <source>Add</source>
      <translation>Přidat</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/reports.py" />
      <source>Any free track</source>
      <translation>Kterákoli volná kolej</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/reports.py" />
      <source>Through</source>
      <translation>Tranzitní</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/reports.py" />
      <source>Starts here</source>
      <translation>Výchozí</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/reports.py" />
      <source>Ends here</source>
      <translation>Končící</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/reports.py" />
      <source>Not known</source>
      <translation>Není známo</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/reports.py" />
      <source>From line</source>
      <translation>Z trati</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/reports.py" />
      <source>To line</source>
      <translation>Na trať</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/short_turn.py" />
      <source>End, start or turn a train here</source>
      <translation>Ukončit, vypravit nebo obrátit vlak zde</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/short_turn.py" />
      <source>Order it</source>
      <translation>Nařídit</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/short_turn.py" />
      <source>It ends here</source>
      <translation>Zde končí</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/short_turn.py" />
      <source>It starts here</source>
      <translation>Zde začíná</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/short_turn.py" />
      <source>It is turned back as another train</source>
      <translation>Obrátí se jako jiný vlak</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/short_turn.py" />
      <source>Back as</source>
      <translation>Zpět jako</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/short_turn.py" />
      <source>Could be turned</source>
      <translation>Lze obrátit</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/short_turn.py" />
      <source>Type the train that it goes back as.</source>
      <translation>Zadejte vlak, jako který pojede zpět.</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/stock.py" />
      <source>Other stock for {train}</source>
      <translation>Jiná souprava pro {train}</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/stock.py" />
      <source>Form it from this arrival</source>
      <translation>Vytvořit ze soupravy tohoto vlaku</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/stock.py" />
      <source>Never form it from this arrival</source>
      <translation>Nikdy netvořit ze soupravy tohoto vlaku</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/stock.py" />
      <source>Break the link that it has</source>
      <translation>Zrušit dosavadní přechod soupravy</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/stock.py" />
      <source>Name a reserve set</source>
      <translation>Určit záložní soupravu</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/stock.py" />
      <source>Reserve set</source>
      <translation>Záložní souprava</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/stock.py" />
      <source>Choose an arrival, or name a reserve set.</source>
      <translation>Vyberte přijíždějící vlak, nebo určete záložní soupravu.</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/stock.py" />
      <source>Shunt the stock of {train}</source>
      <translation>Posun soupravy vlaku {train}</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/stock.py" />
      <source>Choose a place.</source>
      <translation>Vyberte místo.</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/stock.py" />
      <source>Forbid it</source>
      <translation>Zakázat</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/stock.py" />
      <source>{train} is not to be formed from {other} today.</source>
      <translation>{train} se dnes nesmí tvořit ze soupravy vlaku {other}.</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/stock.py" />
      <source>Keep it there</source>
      <translation>Ponechat na místě</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/stock.py" />
      <source>Share a track with {train}</source>
      <translation>Sdílet kolej s vlakem {train}</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/stock.py" />
      <source>Share the track</source>
      <translation>Sdílet kolej</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/stock.py" />
      <source>Stand with</source>
      <translation>Postavit k vlaku</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/stock.py" />
      <source>No train is then on a track that takes two.</source>
      <translation>Na koleji pro dva vlaky v tu dobu žádný nestojí.</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/timeline.py" />
      <source>Timeline</source>
      <translation>Časová osa</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/timeline.py" />
      <source>Follow the clock</source>
      <translation>Sledovat hodiny</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/to_do.py" />
      <source>Copy</source>
      <translation>Kopírovat</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/to_do.py" />
      <source>Copy the sentence for the announcer</source>
      <translation>Zkopírovat větu pro hlasatele</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/to_do.py" />
      <source>What you accept or order is listed here, until the train has gone.</source>
      <translation>Co přijmete nebo nařídíte, je zde, dokud vlak neodjede.</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/to_do.py" />
      <source>To do</source>
      <translation>Úkoly</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/trains.py" />
      <source>Arr.</source>
      <translation>Příj.</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/trains.py" />
      <source>Dep.</source>
      <translation>Odj.</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/trains.py" />
      <source>Age</source>
      <translation>Stáří</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/trains.py" />
      <source>No train is due in the next two hours.</source>
      <translation>V příštích dvou hodinách nejede žádný vlak.</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/trains.py" />
      <source>No way</source>
      <translation>Bez cesty</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/trains.py" />
      <source>Arrives {arrival}, leaves {departure}</source>
      <translation>Příjezd {arrival}, odjezd {departure}</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/trains.py" />
      <source>reserve {name}</source>
      <translation>záloha {name}</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/trains.py" />
      <source>from {trains}</source>
      <translation>z {trains}</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/trains.py" />
      <source>to {siding}</source>
      <translation>na {siding}</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/wording.py" />
      <source>C1: the track is taken on arrival, and frees during the stay</source>
      <translation>C1: kolej je při příjezdu obsazena a uvolní se během pobytu</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/wording.py" />
      <source>C2: the track is free on arrival, but another train comes and stays longer</source>
      <translation>C2: kolej je při příjezdu volná, ale přijede jiný vlak a zůstane déle</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/wording.py" />
      <source>C3: another train comes and goes during the stay</source>
      <translation>C3: během pobytu přijede a odjede jiný vlak</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/wording.py" />
      <source>C4: the track is taken for the whole stay</source>
      <translation>C4: kolej je obsazena po celý pobyt</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/wording.py" />
      <source>{train} left track {track} at {time}</source>
      <translation>{train} odjel z koleje {track} v {time}</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/wording.py" />
      <source>{train}, {time}, track {track}</source>
      <translation>{train}, {time}, kolej {track}</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/wording.py" />
      <source>Proposed: {step}</source>
      <translation>Navrženo: {step}</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/wording.py" />
      <source>Arrival {time}, timetable {planned}</source>
      <translation>Příjezd {time}, pravidelně {planned}</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/wording.py" />
      <source>Waits {minutes} min at the signal</source>
      <translation>Čeká {minutes} min u návěstidla</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/wording.py" />
      <source>Departure {time}, timetable {planned}</source>
      <translation>Odjezd {time}, pravidelně {planned}</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/workspace.py" />
      <source>Propose by itself</source>
      <translation>Navrhovat samočinně</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/workspace.py" />
      <source>Weigh track criteria…</source>
      <translation>Váhy kritérií pro volbu koleje…</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/workspace.py" />
      <source>Learn from my choices…</source>
      <translation>Učit se z mých voleb…</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/workspace.py" />
      <source>Learn from records…</source>
      <translation>Učit se ze záznamů…</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/workspace.py" />
      <source>Live feed…</source>
      <translation>Živá data…</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/workspace.py" />
      <source>Next</source>
      <translation>Další</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/workspace.py" />
      <source>To do ({count})</source>
      <translation>Úkoly ({count})</translation>
    </message>
    <message>
      <location filename="../../gui/dispatch/workspace.py" />
      <source>The feed is lost. Trains stay as last reported.</source>
      <translation>Zdroj dat vypadl. Vlaky zůstávají podle posledního hlášení.</translation>
    </message>
    <message>
      <location filename="../../gui/editor/dialog.py" />
      <source>Use these tables</source>
      <translation>Použít tyto tabulky</translation>
    </message>
    <message>
      <location filename="../../gui/editor/dialog.py" />
      <source>Station editor</source>
      <translation>Editor stanice</translation>
    </message>
    <message>
      <location filename="../../gui/editor/dialog.py" />
      <source>The station's name</source>
      <translation>Název stanice</translation>
    </message>
    <message>
      <location filename="../../gui/editor/dialog.py" />
      <source>Discard your changes to the station?</source>
      <translation>Zahodit provedené změny stanice?</translation>
    </message>
    <message>
      <location filename="../../gui/editor/dialog.py" />
      <source>Import</source>
      <translation>Import</translation>
    </message>
    <message>
      <location filename="../../gui/editor/dialog.py" />
      <source>Export</source>
      <translation>Export</translation>
    </message>
    <message>
      <location filename="../../gui/editor/dialog.py" />
      <source>One workbook…</source>
      <translation>Jeden sešit…</translation>
    </message>
    <message>
      <location filename="../../gui/editor/dialog.py" />
      <source>A folder of tables…</source>
      <translation>Složka tabulek…</translation>
    </message>
    <message>
      <location filename="../../gui/editor/dialog.py" />
      <source>Give the station a name.</source>
      <translation>Zadejte název stanice.</translation>
    </message>
    <message>
      <location filename="../../gui/editor/dialog.py" />
      <source>Where to put the station's folder</source>
      <translation>Kam uložit složku stanice</translation>
    </message>
    <message>
      <location filename="../../gui/editor/dialog.py" />
      <source>Written to {file}</source>
      <translation>Zapsáno do {file}</translation>
    </message>
    <message>
      <location filename="../../gui/editor/dialog.py" />
      <source>Days already recorded keep the station as it was.</source>
      <translation>Již zaznamenané dny si ponechají původní podobu stanice.</translation>
    </message>
    <message>
      <location filename="../../gui/editor/dialog.py" />
      <source>Save</source>
      <translation>Uložit</translation>
    </message>
    <message>
      <location filename="../../gui/editor/dialog.py" />
      <source>Save and start a day…</source>
      <translation>Uložit a zahájit den…</translation>
    </message>
    <message>
      <location filename="../../gui/editor/dialog.py" />
      <source>Another station has this name. Save this as its newest revision?</source>
      <translation>Tento název má jiná stanice. Uložit jako její nejnovější verzi?</translation>
    </message>
    <message>
      <location filename="../../gui/editor/hints.py" />
      <source>A row for each track, in order across the station. Tracks with one platform name face each other. Separate the items of a list with |.</source>
      <translation>Řádek pro každou kolej, v pořadí napříč stanicí. Koleje se stejným názvem nástupiště leží proti sobě. Položky seznamu oddělujte znakem |.</translation>
    </message>
    <message>
      <location filename="../../gui/editor/hints.py" />
      <source>Times are HH:MM, and 24:20 is after midnight. Leave the arrival blank for a train that starts here, and the departure for one that ends here.</source>
      <translation>Časy jsou HH:MM; 24:20 je po půlnoci. U výchozího vlaku nechte prázdný příjezd, u končícího odjezd.</translation>
    </message>
    <message>
      <location filename="../../gui/editor/hints.py" />
      <source>Which train waits for which. The waiting time is in minutes, or always, or blank for the rule in the table 'waiting'.</source>
      <translation>Který vlak čeká na který. Čekací doba je v minutách, nebo „vždy“, nebo prázdná pro pravidlo z tabulky „waiting“.</translation>
    </message>
    <message>
      <location filename="../../gui/editor/hints.py" />
      <source>How many minutes a train of one category waits for a feeder of another.</source>
      <translation>Kolik minut čeká vlak jedné kategorie na přijíždějící vlak jiné kategorie.</translation>
    </message>
    <message>
      <location filename="../../gui/editor/hints.py" />
      <source>A category's weight multiplies the cost of its delays. Unlisted, it is 1.</source>
      <translation>Váha kategorie násobí cenu jejích zpoždění. Není-li uvedena, je 1.</translation>
    </message>
    <message>
      <location filename="../../gui/editor/hints.py" />
      <source>The throat's sections between a line and a track, from the line inwards, separated by |. Several rows for one pair are alternatives. Blank times are the settings.</source>
      <translation>Úseky zhlaví mezi tratí a kolejí, od trati dovnitř, oddělené znakem |. Více řádků pro jednu dvojici jsou varianty. Prázdné doby platí podle nastavení.</translation>
    </message>
    <message>
      <location filename="../../gui/editor/hints.py" />
      <source>A row for each line track: side left or right, direction in, out or blank for both. Trains may be diverted among the lines of one group. A blank headway is the setting.</source>
      <translation>Řádek pro každou traťovou kolej: strana left nebo right, směr in, out, nebo prázdný pro oba. Mezi kolejemi jedné skupiny lze vlaky odklánět. Prázdné mezidobí platí podle nastavení.</translation>
    </message>
    <message>
      <location filename="../../gui/editor/hints.py" />
      <source>Where stock can wait. In 'routes', a siding is reached as a line is.</source>
      <translation>Kde mohou soupravy čekat. V tabulce „routes“ se k odstavné koleji jezdí stejně jako na trať.</translation>
    </message>
    <message>
      <location filename="../../gui/editor/hints.py" />
      <source>The minutes that passengers need between two platforms.</source>
      <translation>Minuty, které cestující potřebují mezi dvěma nástupišti.</translation>
    </message>
    <message>
      <location filename="../../gui/editor/hints.py" />
      <source>How well a track suits a train, a category or the trains of a planned track, from 0 to 1.</source>
      <translation>Jak je kolej vhodná pro vlak, kategorii nebo vlaky plánované koleje, od 0 do 1.</translation>
    </message>
    <message>
      <location filename="../../gui/editor/hints.py" />
      <source>How much later than estimated trains turn out: 10%, 50% and 90% stay within these minutes. A row holds from its lead and its estimate up to the next row's.</source>
      <translation>O kolik později, než zněl odhad, vlaky přijedou: 10 %, 50 % a 90 % se vejde do těchto minut. Řádek platí od svého předstihu a odhadu až po další řádek.</translation>
    </message>
    <message>
      <location filename="../../gui/editor/hints.py" />
      <source>Written by the import: the ids that a live feed may use for stops.</source>
      <translation>Zapisuje import: identifikátory, jimiž mohou živá data označovat zastávky.</translation>
    </message>
    <message>
      <location filename="../../gui/editor/hints.py" />
      <source>Margins and waiting times are in minutes. A blank value is the default.</source>
      <translation>Provozní intervaly a čekací doby jsou v minutách. Prázdná hodnota znamená výchozí.</translation>
    </message>
    <message>
      <location filename="../../gui/editor/station.py" />
      <source>Assume a throat</source>
      <translation>Předpokládat zhlaví</translation>
    </message>
    <message>
      <location filename="../../gui/editor/station.py" />
      <source>Fill the routes with a ladder, marked as assumed</source>
      <translation>Vyplnit cesty matečnými kolejemi, označenými jako předpoklad</translation>
    </message>
    <message>
      <location filename="../../gui/editor/station.py" />
      <source>Suggest connections</source>
      <translation>Navrhnout přípoje</translation>
    </message>
    <message>
      <location filename="../../gui/editor/station.py" />
      <source>Add the likely connections in the timetable</source>
      <translation>Přidat pravděpodobné přípoje z jízdního řádu</translation>
    </message>
    <message>
      <location filename="../../gui/editor/station.py" />
      <source>Trains: {trains}. Conflicts on a punctual day: {conflicts}.</source>
      <translation>Vlaky: {trains}. Konflikty při jízdě včas: {conflicts}.</translation>
    </message>
    <message>
      <location filename="../../gui/editor/station.py" />
      <source>Errors to mend: {count}</source>
      <translation>Chyby k opravě: {count}</translation>
    </message>
    <message>
      <location filename="../../gui/editor/station.py" />
      <source>A throat needs lines: fill in the trains' from and to.</source>
      <translation>Zhlaví potřebuje tratě: vyplňte u vlaků from a to.</translation>
    </message>
    <message>
      <location filename="../../gui/editor/station.py" />
      <source>Replace this station's routes with assumed ones?</source>
      <translation>Nahradit vlakové cesty této stanice předpokládanými?</translation>
    </message>
    <message>
      <location filename="../../gui/editor/station.py" />
      <source>Connections suggested: {count}</source>
      <translation>Navržené přípoje: {count}</translation>
    </message>
    <message>
      <location filename="../../gui/errors.py" />
      <source>Something went wrong. Your decisions so far are saved.</source>
      <translation>Něco se pokazilo. Vaše dosavadní rozhodnutí jsou uložena.</translation>
    </message>
    <message>
      <location filename="../../gui/export.py" />
      <source>PDF document</source>
      <translation>Dokument PDF</translation>
    </message>
    <message>
      <location filename="../../gui/export.py" />
      <source>SVG drawing</source>
      <translation>Kresba SVG</translation>
    </message>
    <message>
      <location filename="../../gui/export.py" />
      <source>PNG image</source>
      <translation>Obrázek PNG</translation>
    </message>
    <message>
      <location filename="../../gui/export.py" />
      <source>CSV table</source>
      <translation>Tabulka CSV</translation>
    </message>
    <message>
      <location filename="../../gui/export.py" />
      <source>Workbook</source>
      <translation>Sešit</translation>
    </message>
    <message>
      <location filename="../../gui/export.py" />
      <source>GTFS-Realtime feed</source>
      <translation>Zdroj GTFS-Realtime</translation>
    </message>
    <message>
      <location filename="../../gui/export.py" />
      <source>Page {n} of {all}</source>
      <translation>Strana {n} z {all}</translation>
    </message>
    <message>
      <location filename="../../gui/export.py" />
      <source>{file} must end in .pdf, .svg or .png</source>
      <translation>{file} musí končit na .pdf, .svg nebo .png</translation>
    </message>
    <message>
      <location filename="../../gui/export.py" />
      <source>The printer did not take the job.</source>
      <translation>Tiskárna úlohu nepřijala.</translation>
    </message>
    <message>
      <location filename="../../gui/export.py" />
      <source>Save as</source>
      <translation>Uložit jako</translation>
    </message>
    <message>
      <location filename="../../gui/export.py" />
      <source>{file} is already there. Replace it?</source>
      <translation>{file} už existuje. Nahradit?</translation>
    </message>
    <message>
      <location filename="../../gui/feeds/date_field.py" />
      <source>Dates with trains: {dates}</source>
      <translation>Dny s vlaky: {dates}</translation>
    </message>
    <message>
      <location filename="../../gui/feeds/disagreement.py" />
      <source>Take the feed's report</source>
      <translation>Převzít hlášení zdroje</translation>
    </message>
    <message>
      <location filename="../../gui/feeds/disagreement.py" />
      <source>Keep the typed report</source>
      <translation>Ponechat zadané hlášení</translation>
    </message>
    <message>
      <location filename="../../gui/feeds/disagreement.py" />
      <source>Feed: {what} (F2)</source>
      <translation>Zdroj: {what} (F2)</translation>
    </message>
    <message>
      <location filename="../../gui/feeds/disagreement.py" />
      <source>Typed: {what} (F3)</source>
      <translation>Zadáno: {what} (F3)</translation>
    </message>
    <message>
      <location filename="../../gui/feeds/feed_dialog.py" />
      <source>An address or file: GTFS-Realtime, SIRI-ET or Deutsche Bahn's changes</source>
      <translation>Adresa nebo soubor: GTFS-Realtime, SIRI-ET nebo změny Deutsche Bahn</translation>
    </message>
    <message>
      <location filename="../../gui/feeds/feed_dialog.py" />
      <source>A file for passenger displays, if you want one</source>
      <translation>Soubor pro informační tabule, pokud ho chcete</translation>
    </message>
    <message>
      <location filename="../../gui/feeds/feed_dialog.py" />
      <source>Follow live</source>
      <translation>Sledovat živě</translation>
    </message>
    <message>
      <location filename="../../gui/feeds/feed_dialog.py" />
      <source>Follow the wall clock, and the feed if there is one</source>
      <translation>Sledovat skutečný čas a případně i zdroj dat</translation>
    </message>
    <message>
      <location filename="../../gui/feeds/feed_dialog.py" />
      <source>Read once</source>
      <translation>Načíst jednou</translation>
    </message>
    <message>
      <location filename="../../gui/feeds/feed_dialog.py" />
      <source>Take the feed's delays, and set the clock to when it was made</source>
      <translation>Převzít zpoždění ze zdroje a nastavit hodiny na čas jeho vzniku</translation>
    </message>
    <message>
      <location filename="../../gui/feeds/feed_dialog.py" />
      <source>Feed</source>
      <translation>Zdroj</translation>
    </message>
    <message>
      <location filename="../../gui/feeds/feed_dialog.py" />
      <source>Key</source>
      <translation>Klíč</translation>
    </message>
    <message>
      <location filename="../../gui/feeds/feed_dialog.py" />
      <source>Read every</source>
      <translation>Načítat každých</translation>
    </message>
    <message>
      <location filename="../../gui/feeds/feed_dialog.py" />
      <source>Publish to</source>
      <translation>Zveřejňovat do</translation>
    </message>
    <message>
      <location filename="../../gui/feeds/feed_dialog.py" />
      <source>While live, the plan in force is kept there as GTFS-Realtime.</source>
      <translation>V živém provozu se tam udržuje platný plán ve formátu GTFS-Realtime.</translation>
    </message>
    <message>
      <location filename="../../gui/feeds/feed_dialog.py" />
      <source>Choose a feed</source>
      <translation>Vyberte zdroj</translation>
    </message>
    <message>
      <location filename="../../gui/feeds/feed_dialog.py" />
      <source>File…</source>
      <translation>Soubor…</translation>
    </message>
    <message>
      <location filename="../../gui/feeds/import_dialog.py" />
      <source>Import a timetable</source>
      <translation>Import jízdního řádu</translation>
    </message>
    <message>
      <location filename="../../gui/feeds/import_dialog.py" />
      <source>Back</source>
      <translation>Zpět</translation>
    </message>
    <message>
      <location filename="../../gui/feeds/import_dialog.py" />
      <source>A feed does not say everything. Check these in the station editor:</source>
      <translation>Zdroj neříká všechno. Toto zkontrolujte v editoru stanice:</translation>
    </message>
    <message>
      <location filename="../../gui/feeds/import_dialog.py" />
      <source>Reading the feed…</source>
      <translation>Čtení zdroje…</translation>
    </message>
    <message>
      <location filename="../../gui/feeds/import_dialog.py" />
      <source>Importing {name}…</source>
      <translation>Importuje se {name}…</translation>
    </message>
    <message>
      <location filename="../../gui/feeds/import_dialog.py" />
      <source>{name}, {date}. Calls: {calls}, trains: {trains}, tracks: {tracks}.</source>
      <translation>{name}, {date}. Zastavení: {calls}, vlaky: {trains}, koleje: {tracks}.</translation>
    </message>
    <message>
      <location filename="../../gui/feeds/import_dialog.py" />
      <source>Open station</source>
      <translation>Otevřít stanici</translation>
    </message>
    <message>
      <location filename="../../gui/feeds/import_form.py" />
      <source>GTFS, Deutsche Bahn's plans or CIF</source>
      <translation>GTFS, plány Deutsche Bahn nebo CIF</translation>
    </message>
    <message>
      <location filename="../../gui/feeds/import_form.py" />
      <source>Files, folders or an address, with | between them</source>
      <translation>Soubory, složky nebo adresa, oddělené znakem |</translation>
    </message>
    <message>
      <location filename="../../gui/feeds/import_form.py" />
      <source>Another operator's timetable for the same station</source>
      <translation>Jízdní řád dalšího dopravce pro tutéž stanici</translation>
    </message>
    <message>
      <location filename="../../gui/feeds/import_form.py" />
      <source>Assume a ladder throat, to see crossing moves</source>
      <translation>Předpokládat zhlaví s matečnými kolejemi, aby byly vidět kolizní cesty</translation>
    </message>
    <message>
      <location filename="../../gui/feeds/import_form.py" />
      <source>Suggest likely connections if the feed lists none</source>
      <translation>Navrhnout pravděpodobné přípoje, pokud je zdroj neuvádí</translation>
    </message>
    <message>
      <location filename="../../gui/feeds/import_form.py" />
      <source>Guess it</source>
      <translation>Odhadnout</translation>
    </message>
    <message>
      <location filename="../../gui/feeds/import_form.py" />
      <source>Files…</source>
      <translation>Soubory…</translation>
    </message>
    <message>
      <location filename="../../gui/feeds/import_form.py" />
      <source>Folder…</source>
      <translation>Složka…</translation>
    </message>
    <message>
      <location filename="../../gui/feeds/import_form.py" />
      <source>Date</source>
      <translation>Datum</translation>
    </message>
    <message>
      <location filename="../../gui/feeds/import_form.py" />
      <source>Track layout</source>
      <translation>Kolejiště</translation>
    </message>
    <message>
      <location filename="../../gui/feeds/import_form.py" />
      <source>Choose a timetable</source>
      <translation>Vyberte jízdní řád</translation>
    </message>
    <message>
      <location filename="../../gui/feeds/keys.py" />
      <source>Key header</source>
      <translation>Hlavička klíče</translation>
    </message>
    <message>
      <location filename="../../gui/feeds/keys.py" />
      <source>Second header, if any</source>
      <translation>Druhá hlavička, je-li třeba</translation>
    </message>
    <message>
      <location filename="../../gui/feeds/keys.py" />
      <source>Second key</source>
      <translation>Druhý klíč</translation>
    </message>
    <message>
      <location filename="../../gui/feeds/keys.py" />
      <source>The key is kept in memory only, and never saved.</source>
      <translation>Klíč zůstává jen v paměti a nikdy se neukládá.</translation>
    </message>
    <message>
      <location filename="../../gui/feeds/live_controls.py" />
      <source>Live</source>
      <translation>Živě</translation>
    </message>
    <message>
      <location filename="../../gui/feeds/station_list.py" />
      <source>Type part of its name</source>
      <translation>Napište část názvu</translation>
    </message>
    <message>
      <location filename="../../gui/feeds/station_list.py" />
      <source>Stations</source>
      <translation>Stanice</translation>
    </message>
    <message>
      <location filename="../../gui/feeds/wording.py" />
      <source>Not published</source>
      <translation>Nezveřejněno</translation>
    </message>
    <message>
      <location filename="../../gui/feeds/wording.py" />
      <source>Feed…</source>
      <translation>Zdroj…</translation>
    </message>
    <message>
      <location filename="../../gui/feeds/wording.py" />
      <source>Take delays from a live feed</source>
      <translation>Přebírat zpoždění z živých dat</translation>
    </message>
    <message>
      <location filename="../../gui/feeds/wording.py" />
      <source>Old timetable</source>
      <translation>Starý jízdní řád</translation>
    </message>
    <message>
      <location filename="../../gui/feeds/wording.py" />
      <source>The last news is {age} old. Trains in it: {n}.</source>
      <translation>Stáří posledních dat: {age}. Vlaky v nich: {n}.</translation>
    </message>
    <message>
      <location filename="../../gui/feeds/wording.py" />
      <source>Trains stay as last reported.</source>
      <translation>Vlaky zůstávají podle posledního hlášení.</translation>
    </message>
    <message>
      <location filename="../../gui/feeds/wording.py" />
      <source>Next reading in {time}.</source>
      <translation>Další načtení za {time}.</translation>
    </message>
    <message>
      <location filename="../../gui/feeds/wording.py" />
      <source>Feed is live</source>
      <translation>Zdroj běží</translation>
    </message>
    <message>
      <location filename="../../gui/feeds/wording.py" />
      <source>No trains in feed</source>
      <translation>Zdroj bez vlaků</translation>
    </message>
    <message>
      <location filename="../../gui/feeds/wording.py" />
      <source>Feed {age} old</source>
      <translation>Zdroj starý {age}</translation>
    </message>
    <message>
      <location filename="../../gui/feeds/wording.py" />
      <source>Feed failing</source>
      <translation>Výpadek zdroje</translation>
    </message>
    <message>
      <location filename="../../gui/guide.py" />
      <source>First steps</source>
      <translation>První kroky</translation>
    </message>
    <message>
      <location filename="../../gui/guide.py" />
      <source>Try the example</source>
      <translation>Vyzkoušet ukázku</translation>
    </message>
    <message>
      <location filename="../../gui/guide.py" />
      <source>Set up my own station</source>
      <translation>Nastavit vlastní stanici</translation>
    </message>
    <message>
      <location filename="../../gui/guide.py" />
      <source>1. Timetable</source>
      <translation>1. Jízdní řád</translation>
    </message>
    <message>
      <location filename="../../gui/guide.py" />
      <source>A GTFS feed, Deutsche Bahn plan files or a CIF file gives the trains and tracks.</source>
      <translation>Vlaky a koleje dodá zdroj GTFS, soubory plánu Deutsche Bahn nebo soubor CIF.</translation>
    </message>
    <message>
      <location filename="../../gui/guide.py" />
      <source>Import a timetable…</source>
      <translation>Importovat jízdní řád…</translation>
    </message>
    <message>
      <location filename="../../gui/guide.py" />
      <source>2. Map</source>
      <translation>2. Mapa</translation>
    </message>
    <message>
      <location filename="../../gui/guide.py" />
      <source>OpenStreetMap gives the points, so that routes that cross are seen to conflict.</source>
      <translation>OpenStreetMap dodá výhybky, takže se ukážou konflikty cest, které se kříží.</translation>
    </message>
    <message>
      <location filename="../../gui/guide.py" />
      <source>Import a track layout…</source>
      <translation>Importovat kolejiště…</translation>
    </message>
    <message>
      <location filename="../../gui/guide.py" />
      <source>3. Live feed</source>
      <translation>3. Živá data</translation>
    </message>
    <message>
      <location filename="../../gui/guide.py" />
      <source>GTFS-Realtime, SIRI-ET or Deutsche Bahn changes report the delays for you.</source>
      <translation>Zpoždění za vás nahlásí GTFS-Realtime, SIRI-ET nebo změny Deutsche Bahn.</translation>
    </message>
    <message>
      <location filename="../../gui/guide.py" />
      <source>With no such timetable, the File menu opens your tables or starts new ones.</source>
      <translation>Nemáte-li takový jízdní řád, v nabídce Soubor otevřete své tabulky nebo založte nové.</translation>
    </message>
    <message>
      <location filename="../../gui/guide.py" />
      <source>Welcome to Perron</source>
      <translation>Vítá vás Perron</translation>
    </message>
    <message>
      <location filename="../../gui/guide.py" />
      <source>The example is an invented morning at Praha hl.n. with three late trains. To report another delay, type the train's number and the minutes, such as 424 12, and Enter.</source>
      <translation>Ukázkou je smyšlené ráno ve stanici Praha hl.n. se třemi zpožděnými vlaky. Další zpoždění nahlásíte tak, že napíšete číslo vlaku a minuty, například 424 12, a stisknete Enter.</translation>
    </message>
    <message>
      <location filename="../../gui/guide.py" />
      <source>The Help menu sets up your own station at any later time.</source>
      <translation>Vlastní stanici můžete kdykoli později nastavit z nabídky Nápověda.</translation>
    </message>
    <message>
      <location filename="../../gui/guide.py" />
      <source>Your own station</source>
      <translation>Vaše stanice</translation>
    </message>
    <message>
      <location filename="../../gui/guide.py" />
      <source>Start here.</source>
      <translation>Začněte zde.</translation>
    </message>
    <message>
      <location filename="../../gui/guide.py" />
      <source>Optional. Without it, the points are left out or assumed.</source>
      <translation>Nepovinné. Bez mapy se výhybky vynechají nebo odhadnou.</translation>
    </message>
    <message>
      <location filename="../../gui/guide.py" />
      <source>Optional. Without it, you type the delays.</source>
      <translation>Nepovinné. Bez nich zadáváte zpoždění ručně.</translation>
    </message>
    <message>
      <location filename="../../gui/guide.py" />
      <source>{name}. Trains: {count}.</source>
      <translation>{name}. Počet vlaků: {count}.</translation>
    </message>
    <message>
      <location filename="../../gui/guide.py" />
      <source>Routes: {count}.</source>
      <translation>Počet cest: {count}.</translation>
    </message>
    <message>
      <location filename="../../gui/guide.py" />
      <source>The feed is set. Live, in the toolbar, starts and stops it.</source>
      <translation>Zdroj je nastaven. Spouští a zastavuje ho tlačítko Živě na liště.</translation>
    </message>
    <message>
      <location filename="../../gui/help.py" />
      <source>Keys and signs</source>
      <translation>Klávesy a značky</translation>
    </message>
    <message>
      <location filename="../../gui/help.py" />
      <source>Perron: platform, signal and connection advice for station dispatchers.</source>
      <translation>Perron: doporučení kolejí, čekání u návěstidel a přípojů pro staniční dispečery.</translation>
    </message>
    <message>
      <location filename="../../gui/help.py" />
      <source>It advises and records. It sets no signal and is no part of any safety system.</source>
      <translation>Radí a zaznamenává. Nestaví návěstidla a není součástí zabezpečovacího zařízení.</translation>
    </message>
    <message>
      <location filename="../../gui/help.py" />
      <source>Your data: {file}</source>
      <translation>Vaše data: {file}</translation>
    </message>
    <message>
      <location filename="../../gui/help.py" />
      <source>Workspaces</source>
      <translation>Pracovní plochy</translation>
    </message>
    <message>
      <location filename="../../gui/help.py" />
      <source>Train 424 is 12 min late</source>
      <translation>Vlak 424 má zpoždění 12 min</translation>
    </message>
    <message>
      <location filename="../../gui/help.py" />
      <source>The previous or the next train</source>
      <translation>Předchozí nebo další vlak</translation>
    </message>
    <message>
      <location filename="../../gui/help.py" />
      <source>Earlier or later</source>
      <translation>Dříve nebo později</translation>
    </message>
    <message>
      <location filename="../../gui/help.py" />
      <source>Zoom</source>
      <translation>Přiblížení</translation>
    </message>
    <message>
      <location filename="../../gui/help.py" />
      <source>The orders for the selected train</source>
      <translation>Příkazy pro vybraný vlak</translation>
    </message>
    <message>
      <location filename="../../gui/help.py" />
      <source>In Connections: hold, drop</source>
      <translation>V Přípojích: čekat, nečekat</translation>
    </message>
    <message>
      <location filename="../../gui/help.py" />
      <source>A conflict on a track</source>
      <translation>Konflikt na koleji</translation>
    </message>
    <message>
      <location filename="../../gui/help.py" />
      <source>A conflict in the throat or on a line</source>
      <translation>Konflikt ve zhlaví nebo na trati</translation>
    </message>
    <message>
      <location filename="../../gui/help.py" />
      <source>Fixed by you</source>
      <translation>Vámi pevně určeno</translation>
    </message>
    <message>
      <location filename="../../gui/help.py" />
      <source>Diverted to another line</source>
      <translation>Odklon na jinou traťovou kolej</translation>
    </message>
    <message>
      <location filename="../../gui/help.py" />
      <source>A departure with no stock</source>
      <translation>Odjezd bez soupravy</translation>
    </message>
    <message>
      <location filename="../../gui/help.py" />
      <source>Worked by other stock, or by a reserve</source>
      <translation>Jede s jinou nebo záložní soupravou</translation>
    </message>
    <message>
      <location filename="../../gui/help.py" />
      <source>Typed, or from the feed, 5 min ago</source>
      <translation>Zadáno, nebo ze zdroje, před 5 min</translation>
    </message>
    <message>
      <location filename="../../gui/help.py" />
      <source>Green bar</source>
      <translation>Zelený pruh</translation>
    </message>
    <message>
      <location filename="../../gui/help.py" />
      <source>Idle stock, until it is shunted or used</source>
      <translation>Souprava bez výkonu, dokud není odstavena nebo použita</translation>
    </message>
    <message>
      <location filename="../../gui/help.py" />
      <source>Outline</source>
      <translation>Obrys</translation>
    </message>
    <message>
      <location filename="../../gui/help.py" />
      <source>The timetable</source>
      <translation>Jízdní řád</translation>
    </message>
    <message>
      <location filename="../../gui/help.py" />
      <source>Solid bar</source>
      <translation>Plný pruh</translation>
    </message>
    <message>
      <location filename="../../gui/help.py" />
      <source>The forecast; its paler ends are approach and clearing</source>
      <translation>Prognóza; světlejší konce jsou vjezd a uvolnění</translation>
    </message>
    <message>
      <location filename="../../gui/help.py" />
      <source>Dashed bar</source>
      <translation>Čárkovaný pruh</translation>
    </message>
    <message>
      <location filename="../../gui/help.py" />
      <source>The proposal</source>
      <translation>Návrh</translation>
    </message>
    <message>
      <location filename="../../gui/help.py" />
      <source>Line before a bar</source>
      <translation>Čára před pruhem</translation>
    </message>
    <message>
      <location filename="../../gui/help.py" />
      <source>Waiting at the entry signal</source>
      <translation>Čeká u vjezdového návěstidla</translation>
    </message>
    <message>
      <location filename="../../gui/help.py" />
      <source>Grey</source>
      <translation>Šedá</translation>
    </message>
    <message>
      <location filename="../../gui/help.py" />
      <source>The past; a heavy end is a recorded time</source>
      <translation>Minulost; silný konec je zapsaný čas</translation>
    </message>
    <message>
      <location filename="../../gui/layout/dialog.py" />
      <source>Import a track layout from OpenStreetMap</source>
      <translation>Import kolejiště z OpenStreetMap</translation>
    </message>
    <message>
      <location filename="../../gui/layout/dialog.py" />
      <source>Fit the trains of {name} to it</source>
      <translation>Zasadit do něj vlaky stanice {name}</translation>
    </message>
    <message>
      <location filename="../../gui/layout/dialog.py" />
      <source>Reading the map…</source>
      <translation>Načítá se mapa…</translation>
    </message>
    <message>
      <location filename="../../gui/layout/dialog.py" />
      <source>Ask {address} for the railway round {name}?</source>
      <translation>Vyžádat z {address} železnici v okolí {name}?</translation>
    </message>
    <message>
      <location filename="../../gui/layout/dialog.py" />
      <source>Name the station first.</source>
      <translation>Nejprve zadejte stanici.</translation>
    </message>
    <message>
      <location filename="../../gui/layout/dialog.py" />
      <source>Fetching the map…</source>
      <translation>Stahuje se mapa…</translation>
    </message>
    <message>
      <location filename="../../gui/layout/dialog.py" />
      <source>Following the rails…</source>
      <translation>Procházejí se koleje…</translation>
    </message>
    <message>
      <location filename="../../gui/layout/dialog.py" />
      <source>Now choose the station.</source>
      <translation>Nyní vyberte stanici.</translation>
    </message>
    <message>
      <location filename="../../gui/layout/dialog.py" />
      <source>Tracks: {tracks}, lines: {lines}, sidings: {sidings}, routes: {routes}, trains: {trains}.</source>
      <translation>Koleje: {tracks}, tratě: {lines}, odstavné koleje: {sidings}, cesty: {routes}, vlaky: {trains}.</translation>
    </message>
    <message>
      <location filename="../../gui/layout/map_view.py" />
      <source>Map of the station</source>
      <translation>Mapa stanice</translation>
    </message>
    <message>
      <location filename="../../gui/layout/map_view.py" />
      <source>Drag to move the boundary</source>
      <translation>Tažením posunete hranici</translation>
    </message>
    <message>
      <location filename="../../gui/layout/review.py" />
      <source>Siding</source>
      <translation>Odstavná kolej</translation>
    </message>
    <message>
      <location filename="../../gui/layout/review.py" />
      <source>Leads to</source>
      <translation>Vede do</translation>
    </message>
    <message>
      <location filename="../../gui/layout/review.py" />
      <source>Section</source>
      <translation>Úsek</translation>
    </message>
    <message>
      <location filename="../../gui/layout/review.py" />
      <source>Left boundary</source>
      <translation>Levá hranice</translation>
    </message>
    <message>
      <location filename="../../gui/layout/review.py" />
      <source>Right boundary</source>
      <translation>Pravá hranice</translation>
    </message>
    <message>
      <location filename="../../gui/layout/review.py" />
      <source>Whole station</source>
      <translation>Celá stanice</translation>
    </message>
    <message>
      <location filename="../../gui/layout/review.py" />
      <source>Thick: platform tracks. Dark: routes. Dashed: the boundary. Ring: uncertain. Square: dead end. Zoom in for the names.</source>
      <translation>Silně: koleje u nástupišť. Výrazně: cesty. Čárkovaně: hranice. Kroužek: nejisté. Čtverec: kusá kolej. Názvy uvidíte po přiblížení.</translation>
    </message>
    <message>
      <location filename="../../gui/layout/review.py" />
      <source>To check</source>
      <translation>Ke kontrole</translation>
    </message>
    <message>
      <location filename="../../gui/layout/review.py" />
      <source>Names</source>
      <translation>Názvy</translation>
    </message>
    <message>
      <location filename="../../gui/layout/source_form.py" />
      <source>.osm.pbf, .osm or Overpass JSON</source>
      <translation>.osm.pbf, .osm nebo Overpass JSON</translation>
    </message>
    <message>
      <location filename="../../gui/layout/source_form.py" />
      <source>Browse…</source>
      <translation>Procházet…</translation>
    </message>
    <message>
      <location filename="../../gui/layout/source_form.py" />
      <source>Fetch…</source>
      <translation>Stáhnout…</translation>
    </message>
    <message>
      <location filename="../../gui/layout/source_form.py" />
      <source>Show</source>
      <translation>Zobrazit</translation>
    </message>
    <message>
      <location filename="../../gui/layout/source_form.py" />
      <source>Its name on the map, or its latitude and longitude</source>
      <translation>Její název v mapě, nebo zeměpisná šířka a délka</translation>
    </message>
    <message>
      <location filename="../../gui/layout/source_form.py" />
      <source>Map file</source>
      <translation>Soubor s mapou</translation>
    </message>
    <message>
      <location filename="../../gui/layout/source_form.py" />
      <source>Or from Overpass</source>
      <translation>Nebo z Overpass</translation>
    </message>
    <message>
      <location filename="../../gui/layout/source_form.py" />
      <source>Maps (*.pbf *.osm *.json *.gz);;All files (*)</source>
      <translation>Mapy (*.pbf *.osm *.json *.gz);;Všechny soubory (*)</translation>
    </message>
    <message>
      <location filename="../../gui/layout/source_form.py" />
      <source>Open a map</source>
      <translation>Otevřít mapu</translation>
    </message>
    <message>
      <location filename="../../gui/line/corridor.py" />
      <source>Import a corridor from GTFS</source>
      <translation>Importovat úsek trati z GTFS</translation>
    </message>
    <message>
      <location filename="../../gui/line/corridor.py" />
      <source>A GTFS feed: a zip file or a folder</source>
      <translation>Zdroj GTFS: soubor zip nebo složka</translation>
    </message>
    <message>
      <location filename="../../gui/line/corridor.py" />
      <source>To</source>
      <translation>Do</translation>
    </message>
    <message>
      <location filename="../../gui/line/corridor.py" />
      <source>GTFS timetables</source>
      <translation>Jízdní řády GTFS</translation>
    </message>
    <message>
      <location filename="../../gui/line/diagram.py" />
      <source>Time–distance diagram</source>
      <translation>Nákresný jízdní řád</translation>
    </message>
    <message>
      <location filename="../../gui/line/diagram.py" />
      <source>published</source>
      <translation>jízdní řád</translation>
    </message>
    <message>
      <location filename="../../gui/line/diagram.py" />
      <source>ideal path</source>
      <translation>ideální trasa</translation>
    </message>
    <message>
      <location filename="../../gui/line/diagram.py" />
      <source>◆ conflict   ○ resolved</source>
      <translation>◆ konflikt   ○ vyřešený</translation>
    </message>
    <message>
      <location filename="../../gui/line/diagram.py" />
      <source>single track</source>
      <translation>jednokolejný úsek</translation>
    </message>
    <message>
      <location filename="../../gui/line/diagram.py" />
      <source>line tracks: {n}</source>
      <translation>traťové koleje: {n}</translation>
    </message>
    <message>
      <location filename="../../gui/line/diagram.py" />
      <source>(fixed)</source>
      <translation>(pevně)</translation>
    </message>
    <message>
      <location filename="../../gui/line/forms.py" />
      <source>Later by, min</source>
      <translation>Později o, min</translation>
    </message>
    <message>
      <location filename="../../gui/line/forms.py" />
      <source>Moves the ideal times. Write a minus sign for earlier.</source>
      <translation>Posune ideální časy. Pro dřívější čas napište znaménko minus.</translation>
    </message>
    <message>
      <location filename="../../gui/line/forms.py" />
      <source>Shift a train or category</source>
      <translation>Posunout vlak nebo kategorii</translation>
    </message>
    <message>
      <location filename="../../gui/line/forms.py" />
      <source>The whole stretch takes longer by, min</source>
      <translation>Celá jízda je delší o, min</translation>
    </message>
    <message>
      <location filename="../../gui/line/forms.py" />
      <source>Or each section of it by, min</source>
      <translation>Nebo každý její úsek o, min</translation>
    </message>
    <message>
      <location filename="../../gui/line/forms.py" />
      <source>Or the speed is at most, km/h</source>
      <translation>Nebo je rychlost nejvýše, km/h</translation>
    </message>
    <message>
      <location filename="../../gui/line/forms.py" />
      <source>Holds in both directions. A train's later times move with it.</source>
      <translation>Platí v obou směrech. Další časy vlaku se posunou s ní.</translation>
    </message>
    <message>
      <location filename="../../gui/line/forms.py" />
      <source>Speed restriction</source>
      <translation>Pomalá jízda</translation>
    </message>
    <message>
      <location filename="../../gui/line/forms.py" />
      <source>The slow line</source>
      <translation>Pomalá kolej</translation>
    </message>
    <message>
      <location filename="../../gui/line/forms.py" />
      <source>The fast line</source>
      <translation>Rychlá kolej</translation>
    </message>
    <message>
      <location filename="../../gui/line/forms.py" />
      <source>Of four tracks</source>
      <translation>Ze čtyř kolejí</translation>
    </message>
    <message>
      <location filename="../../gui/line/forms.py" />
      <source>Closes one track that leads from the first station to the second. Trains change track at those two, and take the wrong line if their own direction has none left.</source>
      <translation>Vyloučí jednu kolej vedoucí z první stanice do druhé. Vlaky přejíždějí v těchto dvou stanicích, a nezbude-li v jejich směru žádná kolej, jedou po nesprávné.</translation>
    </message>
    <message>
      <location filename="../../gui/line/forms.py" />
      <source>Close a line track</source>
      <translation>Výluka traťové koleje</translation>
    </message>
    <message>
      <location filename="../../gui/line/forms.py" />
      <source>Tracks out of use</source>
      <translation>Vyloučených kolejí</translation>
    </message>
    <message>
      <location filename="../../gui/line/forms.py" />
      <source>The station holds that many trains fewer.</source>
      <translation>Stanice pojme o tolik vlaků méně.</translation>
    </message>
    <message>
      <location filename="../../gui/line/forms.py" />
      <source>Take station tracks out of use</source>
      <translation>Vyloučit staniční koleje</translation>
    </message>
    <message>
      <location filename="../../gui/line/forms.py" />
      <source>Fix its times</source>
      <translation>Pevně určit jeho časy</translation>
    </message>
    <message>
      <location filename="../../gui/line/forms.py" />
      <source>Cancel it</source>
      <translation>Odřeknout</translation>
    </message>
    <message>
      <location filename="../../gui/line/forms.py" />
      <source>Decision</source>
      <translation>Rozhodnutí</translation>
    </message>
    <message>
      <location filename="../../gui/line/forms.py" />
      <source>Later than its ideal by, min</source>
      <translation>Později než ideál o, min</translation>
    </message>
    <message>
      <location filename="../../gui/line/forms.py" />
      <source>Your decision stands, and the repair works around it.</source>
      <translation>Vaše rozhodnutí platí a oprava se mu přizpůsobí.</translation>
    </message>
    <message>
      <location filename="../../gui/line/forms.py" />
      <source>Fix or cancel a train</source>
      <translation>Pevně určit nebo odřeknout vlak</translation>
    </message>
    <message>
      <location filename="../../gui/line/forms.py" />
      <source>Arrives no later than</source>
      <translation>Přijede nejpozději</translation>
    </message>
    <message>
      <location filename="../../gui/line/forms.py" />
      <source>Leaves no earlier than</source>
      <translation>Odjede nejdříve</translation>
    </message>
    <message>
      <location filename="../../gui/line/forms.py" />
      <source>Keeps a connection with a train or bus that is not on this line.</source>
      <translation>Zachová přípoj s vlakem nebo autobusem, který po této trati nejede.</translation>
    </message>
    <message>
      <location filename="../../gui/line/forms.py" />
      <source>Fixed time for a connection</source>
      <translation>Pevný čas pro přípoj</translation>
    </message>
    <message>
      <location filename="../../gui/line/forms.py" />
      <source>Speed, km/h</source>
      <translation>Rychlost, km/h</translation>
    </message>
    <message>
      <location filename="../../gui/line/forms.py" />
      <source>Flexibility, min</source>
      <translation>Flexibilita, min</translation>
    </message>
    <message>
      <location filename="../../gui/line/forms.py" />
      <source>Freight gives way to passenger trains, and is the first to be cancelled.</source>
      <translation>Nákladní vlak dává přednost osobním a odříká se jako první.</translation>
    </message>
    <message>
      <location filename="../../gui/line/forms.py" />
      <source>Add a freight path</source>
      <translation>Přidat nákladní trasu</translation>
    </message>
    <message>
      <location filename="../../gui/line/forms.py" />
      <source>Each on its own</source>
      <translation>Každý zvlášť</translation>
    </message>
    <message>
      <location filename="../../gui/line/forms.py" />
      <source>As one, keeping the clock face</source>
      <translation>Společně, se zachováním taktu</translation>
    </message>
    <message>
      <location filename="../../gui/line/forms.py" />
      <source>Priority</source>
      <translation>Priorita</translation>
    </message>
    <message>
      <location filename="../../gui/line/forms.py" />
      <source>Its trains move</source>
      <translation>Její vlaky se posouvají</translation>
    </message>
    <message>
      <location filename="../../gui/line/forms.py" />
      <source>A minute of a train with priority 3 counts as three.</source>
      <translation>Minuta vlaku s prioritou 3 se počítá za tři.</translation>
    </message>
    <message>
      <location filename="../../gui/line/forms.py" />
      <source>Priority and clock face</source>
      <translation>Priorita a takt</translation>
    </message>
    <message>
      <location filename="../../gui/line/forms.py" />
      <source>New scenario</source>
      <translation>Nový scénář</translation>
    </message>
    <message>
      <location filename="../../gui/line/forms.py" />
      <source>The shifts, restrictions, closures and decisions that you add belong to it alone.</source>
      <translation>Posuny, pomalé jízdy, výluky a rozhodnutí, které přidáte, patří jen k němu.</translation>
    </message>
    <message>
      <location filename="../../gui/line/forms.py" />
      <source>Makes a what-if day at the station, with the times that the diagram shows.</source>
      <translation>Vytvoří ve stanici variantu dne s časy, které ukazuje nákresný jízdní řád.</translation>
    </message>
    <message>
      <location filename="../../gui/line/forms.py" />
      <source>If Perron already has the station, enter the closures in the new branch yourself. Do so too for a closure on a line with three or more tracks.</source>
      <translation>Pokud už Perron stanici má, zadejte výluky v nové variantě sami. Totéž platí pro výluku na trati se třemi a více kolejemi.</translation>
    </message>
    <message>
      <location filename="../../gui/line/forms.py" />
      <source>Send to the desk</source>
      <translation>Předat dispečerovi</translation>
    </message>
    <message>
      <location filename="../../gui/line/forms.py" />
      <source>Train or category</source>
      <translation>Vlak nebo kategorie</translation>
    </message>
    <message>
      <location filename="../../gui/line/forms.py" />
      <source>HH:MM, or blank for all day</source>
      <translation>HH:MM, nebo prázdné pro celý den</translation>
    </message>
    <message>
      <location filename="../../gui/line/forms.py" />
      <source>Begins</source>
      <translation>Začátek</translation>
    </message>
    <message>
      <location filename="../../gui/line/forms.py" />
      <source>Ends</source>
      <translation>Konec</translation>
    </message>
    <message>
      <location filename="../../gui/line/workspace.py" />
      <source>Every train runs as published.</source>
      <translation>Všechny vlaky jedou podle jízdního řádu.</translation>
    </message>
    <message>
      <location filename="../../gui/line/workspace.py" />
      <source>No conflicts.</source>
      <translation>Žádné konflikty.</translation>
    </message>
    <message>
      <location filename="../../gui/line/workspace.py" />
      <source>The timetable has conflicts. Press Propose (F5) to repair it.</source>
      <translation>V jízdním řádu jsou konflikty. Opravíte je tlačítkem Navrhnout (F5).</translation>
    </message>
    <message>
      <location filename="../../gui/line/workspace.py" />
      <source>No conflicts, but some trains run later than published.</source>
      <translation>Bez konfliktů, ale některé vlaky jedou později než podle jízdního řádu.</translation>
    </message>
    <message>
      <location filename="../../gui/line/workspace.py" />
      <source>The timetable in force has no conflicts.</source>
      <translation>Platný jízdní řád je bez konfliktů.</translation>
    </message>
    <message>
      <location filename="../../gui/line/workspace.py" />
      <source>Prefer several small shifts to one large one</source>
      <translation>Raději několik malých posunů než jeden velký</translation>
    </message>
    <message>
      <location filename="../../gui/line/workspace.py" />
      <source>Scenario</source>
      <translation>Scénář</translation>
    </message>
    <message>
      <location filename="../../gui/line/workspace.py" />
      <source>Flexibility</source>
      <translation>Flexibilita</translation>
    </message>
    <message>
      <location filename="../../gui/line/workspace.py" />
      <source>Headway</source>
      <translation>Mezidobí</translation>
    </message>
    <message>
      <location filename="../../gui/line/workspace.py" />
      <source>Quadratic</source>
      <translation>Kvadraticky</translation>
    </message>
    <message>
      <location filename="../../gui/line/workspace.py" />
      <source>Never early</source>
      <translation>Bez náskoku</translation>
    </message>
    <message>
      <location filename="../../gui/line/workspace.py" />
      <source>Accept this train</source>
      <translation>Přijmout tento vlak</translation>
    </message>
    <message>
      <location filename="../../gui/line/workspace.py" />
      <source>Fix or cancel a train…</source>
      <translation>Pevně určit nebo odřeknout vlak…</translation>
    </message>
    <message>
      <location filename="../../gui/line/workspace.py" />
      <source>Shift a train or category…</source>
      <translation>Posunout vlak nebo kategorii…</translation>
    </message>
    <message>
      <location filename="../../gui/line/workspace.py" />
      <source>Speed restriction…</source>
      <translation>Pomalá jízda…</translation>
    </message>
    <message>
      <location filename="../../gui/line/workspace.py" />
      <source>Take tracks out of use…</source>
      <translation>Vyloučit koleje…</translation>
    </message>
    <message>
      <location filename="../../gui/line/workspace.py" />
      <source>Close a line track…</source>
      <translation>Výluka traťové koleje…</translation>
    </message>
    <message>
      <location filename="../../gui/line/workspace.py" />
      <source>Fixed time for a connection…</source>
      <translation>Pevný čas pro přípoj…</translation>
    </message>
    <message>
      <location filename="../../gui/line/workspace.py" />
      <source>Add a freight path…</source>
      <translation>Přidat nákladní trasu…</translation>
    </message>
    <message>
      <location filename="../../gui/line/workspace.py" />
      <source>Priority and clock face…</source>
      <translation>Priorita a takt…</translation>
    </message>
    <message>
      <location filename="../../gui/line/workspace.py" />
      <source>New scenario…</source>
      <translation>Nový scénář…</translation>
    </message>
    <message>
      <location filename="../../gui/line/workspace.py" />
      <source>Send to the desk…</source>
      <translation>Předat dispečerovi…</translation>
    </message>
    <message>
      <location filename="../../gui/line/workspace.py" />
      <source>Show the whole day</source>
      <translation>Zobrazit celý den</translation>
    </message>
    <message>
      <location filename="../../gui/line/workspace.py" />
      <source>Import a corridor from GTFS…</source>
      <translation>Importovat úsek trati z GTFS…</translation>
    </message>
    <message>
      <location filename="../../gui/line/workspace.py" />
      <source>Shift</source>
      <translation>Posun</translation>
    </message>
    <message>
      <location filename="../../gui/line/workspace.py" />
      <source>Slow down</source>
      <translation>Pomalá jízda</translation>
    </message>
    <message>
      <location filename="../../gui/line/workspace.py" />
      <source>Close station tracks</source>
      <translation>Výluka staničních kolejí</translation>
    </message>
    <message>
      <location filename="../../gui/line/workspace.py" />
      <source>Changes: {n}</source>
      <translation>Změny: {n}</translation>
    </message>
    <message>
      <location filename="../../gui/line/workspace.py" />
      <source>In the timetable in force</source>
      <translation>V platném jízdním řádu</translation>
    </message>
    <message>
      <location filename="../../gui/line/workspace.py" />
      <source>Conflicts: {n}</source>
      <translation>Konflikty: {n}</translation>
    </message>
    <message>
      <location filename="../../gui/line/workspace.py" />
      <source>Runs as published</source>
      <translation>Jede podle jízdního řádu</translation>
    </message>
    <message>
      <location filename="../../gui/line/workspace.py" />
      <source>Select a train first.</source>
      <translation>Nejprve vyberte vlak.</translation>
    </message>
    <message>
      <location filename="../../gui/main_window.py" />
      <source>Dispatch</source>
      <translation>Řízení</translation>
    </message>
    <message>
      <location filename="../../gui/main_window.py" />
      <source>Training</source>
      <translation>Výcvik</translation>
    </message>
    <message>
      <location filename="../../gui/main_window.py" />
      <source>What-if</source>
      <translation>Varianty</translation>
    </message>
    <message>
      <location filename="../../gui/main_window.py" />
      <source>Capacity</source>
      <translation>Kapacita</translation>
    </message>
    <message>
      <location filename="../../gui/main_window.py" />
      <source>Yard</source>
      <translation>Seřadiště</translation>
    </message>
    <message>
      <location filename="../../gui/menus.py" />
      <source>Rearrange the panels</source>
      <translation>Přeskupit panely</translation>
    </message>
    <message>
      <location filename="../../gui/menus.py" />
      <source>&amp;File</source>
      <translation>&amp;Soubor</translation>
    </message>
    <message>
      <location filename="../../gui/menus.py" />
      <source>Open a station's folder…</source>
      <translation>Otevřít složku stanice…</translation>
    </message>
    <message>
      <location filename="../../gui/menus.py" />
      <source>Open a station's workbook…</source>
      <translation>Otevřít sešit stanice…</translation>
    </message>
    <message>
      <location filename="../../gui/menus.py" />
      <source>New station…</source>
      <translation>Nová stanice…</translation>
    </message>
    <message>
      <location filename="../../gui/menus.py" />
      <source>Edit station…</source>
      <translation>Upravit stanici…</translation>
    </message>
    <message>
      <location filename="../../gui/menus.py" />
      <source>Dispatcher on duty…</source>
      <translation>Dispečer ve službě…</translation>
    </message>
    <message>
      <location filename="../../gui/menus.py" />
      <source>Back up…</source>
      <translation>Zálohovat…</translation>
    </message>
    <message>
      <location filename="../../gui/menus.py" />
      <source>&amp;View</source>
      <translation>&amp;Zobrazení</translation>
    </message>
    <message>
      <location filename="../../gui/menus.py" />
      <source>As the system</source>
      <translation>Podle systému</translation>
    </message>
    <message>
      <location filename="../../gui/menus.py" />
      <source>Light</source>
      <translation>Světlý</translation>
    </message>
    <message>
      <location filename="../../gui/menus.py" />
      <source>Dark</source>
      <translation>Tmavý</translation>
    </message>
    <message>
      <location filename="../../gui/menus.py" />
      <source>Theme</source>
      <translation>Motiv</translation>
    </message>
    <message>
      <location filename="../../gui/menus.py" />
      <source>Language</source>
      <translation>Jazyk</translation>
    </message>
    <message>
      <location filename="../../gui/menus.py" />
      <source>Reset the panels</source>
      <translation>Obnovit rozložení panelů</translation>
    </message>
    <message>
      <location filename="../../gui/menus.py" />
      <source>&amp;Help</source>
      <translation>Nápo&amp;věda</translation>
    </message>
    <message>
      <location filename="../../gui/menus.py" />
      <source>Set up my own station…</source>
      <translation>Nastavit vlastní stanici…</translation>
    </message>
    <message>
      <location filename="../../gui/menus.py" />
      <source>Add Perron to the applications menu</source>
      <translation>Přidat Perron do nabídky aplikací</translation>
    </message>
    <message>
      <location filename="../../gui/menus.py" />
      <source>About Perron</source>
      <translation>O aplikaci Perron</translation>
    </message>
    <message>
      <location filename="../../gui/menus.py" />
      <source>Perron is in the applications menu, as {file}.</source>
      <translation>Perron je v nabídce aplikací jako {file}.</translation>
    </message>
    <message>
      <location filename="../../gui/menus.py" />
      <source>Dispatcher on duty</source>
      <translation>Dispečer ve službě</translation>
    </message>
    <message>
      <location filename="../../gui/menus.py" />
      <source>The log records decisions under this name:</source>
      <translation>Deník zapisuje rozhodnutí pod tímto jménem:</translation>
    </message>
    <message>
      <location filename="../../gui/planning/files.py" />
      <source>New plan…</source>
      <translation>Nový plán…</translation>
    </message>
    <message>
      <location filename="../../gui/planning/files.py" />
      <source>Open a folder of tables…</source>
      <translation>Otevřít složku s tabulkami…</translation>
    </message>
    <message>
      <location filename="../../gui/planning/files.py" />
      <source>Open a workbook or table…</source>
      <translation>Otevřít sešit nebo tabulku…</translation>
    </message>
    <message>
      <location filename="../../gui/planning/files.py" />
      <source>Open the example</source>
      <translation>Otevřít příklad</translation>
    </message>
    <message>
      <location filename="../../gui/planning/files.py" />
      <source>Save a copy as…</source>
      <translation>Uložit kopii jako…</translation>
    </message>
    <message>
      <location filename="../../gui/planning/files.py" />
      <source>Delete this plan</source>
      <translation>Smazat tento plán</translation>
    </message>
    <message>
      <location filename="../../gui/planning/files.py" />
      <source>Export the result as a workbook…</source>
      <translation>Exportovat výsledek jako sešit…</translation>
    </message>
    <message>
      <location filename="../../gui/planning/files.py" />
      <source>Export the result as CSV files…</source>
      <translation>Exportovat výsledek jako soubory CSV…</translation>
    </message>
    <message>
      <location filename="../../gui/planning/files.py" />
      <source>Export the inputs as a workbook…</source>
      <translation>Exportovat vstupy jako sešit…</translation>
    </message>
    <message>
      <location filename="../../gui/planning/files.py" />
      <source>Export the inputs as CSV files…</source>
      <translation>Exportovat vstupy jako soubory CSV…</translation>
    </message>
    <message>
      <location filename="../../gui/planning/files.py" />
      <source>Print the plan…</source>
      <translation>Vytisknout plán…</translation>
    </message>
    <message>
      <location filename="../../gui/planning/files.py" />
      <source>Save the plan as PDF or picture…</source>
      <translation>Uložit plán jako PDF nebo obrázek…</translation>
    </message>
    <message>
      <location filename="../../gui/planning/files.py" />
      <source>It starts with empty tables. The plan that is open is kept.</source>
      <translation>Začíná s prázdnými tabulkami. Otevřený plán zůstane uložen.</translation>
    </message>
    <message>
      <location filename="../../gui/planning/files.py" />
      <source>Open a folder of tables</source>
      <translation>Otevřít složku s tabulkami</translation>
    </message>
    <message>
      <location filename="../../gui/planning/files.py" />
      <source>Tables</source>
      <translation>Tabulky</translation>
    </message>
    <message>
      <location filename="../../gui/planning/files.py" />
      <source>Open tables</source>
      <translation>Otevřít tabulky</translation>
    </message>
    <message>
      <location filename="../../gui/planning/files.py" />
      <source>Save a copy</source>
      <translation>Uložit kopii</translation>
    </message>
    <message>
      <location filename="../../gui/planning/files.py" />
      <source>Every change is saved as you make it. From here on, you work in the copy.</source>
      <translation>Každá změna se ukládá hned. Od této chvíle pracujete v kopii.</translation>
    </message>
    <message>
      <location filename="../../gui/planning/files.py" />
      <source>Delete the plan {name} for good?</source>
      <translation>Smazat plán {name} natrvalo?</translation>
    </message>
    <message>
      <location filename="../../gui/planning/files.py" />
      <source>{name} result</source>
      <translation>{name} výsledek</translation>
    </message>
    <message>
      <location filename="../../gui/planning/files.py" />
      <source>Make the folder in</source>
      <translation>Vytvořit složku v</translation>
    </message>
    <message>
      <location filename="../../gui/planning/form.py" />
      <source>OK</source>
      <translation>OK</translation>
    </message>
    <message>
      <location filename="../../gui/planning/workspace.py" />
      <source>Planning</source>
      <translation>Plánování</translation>
    </message>
    <message>
      <location filename="../../gui/planning/workspace.py" />
      <source>The picture is drawn once the tables are complete and sound.</source>
      <translation>Obrázek se vykreslí, jakmile budou tabulky úplné a bez chyb.</translation>
    </message>
    <message>
      <location filename="../../gui/planning/workspace.py" />
      <source>Type or paste rows into these tables: {names}.</source>
      <translation>Napište nebo vložte řádky do těchto tabulek: {names}.</translation>
    </message>
    <message>
      <location filename="../../gui/planning/workspace.py" />
      <source>The tables have errors. Mend them, or undo.</source>
      <translation>V tabulkách jsou chyby. Opravte je, nebo je vezměte zpět.</translation>
    </message>
    <message>
      <location filename="../../gui/planning/workspace.py" />
      <source>Searching… Cancel keeps the best found so far.</source>
      <translation>Hledá se… Po zrušení zůstane dosud nejlepší výsledek.</translation>
    </message>
    <message>
      <location filename="../../gui/planning/workspace.py" />
      <source>Proved to be the best.</source>
      <translation>Prokazatelně nejlepší.</translation>
    </message>
    <message>
      <location filename="../../gui/planning/workspace.py" />
      <source>Not proved to be the best.</source>
      <translation>Není prokázáno, že je nejlepší.</translation>
    </message>
    <message>
      <location filename="../../gui/records/actions.py" />
      <source>Open a day first.</source>
      <translation>Nejprve otevřete den.</translation>
    </message>
    <message>
      <location filename="../../gui/records/actions.py" />
      <source>Print or save the occupation plan…</source>
      <translation>Tisknout nebo uložit plán obsazení kolejí…</translation>
    </message>
    <message>
      <location filename="../../gui/records/actions.py" />
      <source>Print or save a shift report…</source>
      <translation>Tisknout nebo uložit zprávu ze směny…</translation>
    </message>
    <message>
      <location filename="../../gui/records/actions.py" />
      <source>Save the plan as a table…</source>
      <translation>Uložit plán jako tabulku…</translation>
    </message>
    <message>
      <location filename="../../gui/records/actions.py" />
      <source>Save the plan as GTFS-Realtime…</source>
      <translation>Uložit plán jako GTFS-Realtime…</translation>
    </message>
    <message>
      <location filename="../../gui/records/actions.py" />
      <source>Save…</source>
      <translation>Uložit…</translation>
    </message>
    <message>
      <location filename="../../gui/records/actions.py" />
      <source>Print…</source>
      <translation>Tisk…</translation>
    </message>
    <message>
      <location filename="../../gui/records/actions.py" />
      <source>Occupation plan</source>
      <translation>Plán obsazení kolejí</translation>
    </message>
    <message>
      <location filename="../../gui/records/actions.py" />
      <source>Shift report</source>
      <translation>Zpráva ze směny</translation>
    </message>
    <message>
      <location filename="../../gui/records/log.py" />
      <source>Search the log</source>
      <translation>Hledat v deníku</translation>
    </message>
    <message>
      <location filename="../../gui/records/log.py" />
      <source>Show the feed's reports</source>
      <translation>Zobrazit hlášení zdroje</translation>
    </message>
    <message>
      <location filename="../../gui/records/log.py" />
      <source>No entry has these words.</source>
      <translation>Tato slova neobsahuje žádný záznam.</translation>
    </message>
    <message>
      <location filename="../../gui/records/log.py" />
      <source>Every report and decision is recorded here.</source>
      <translation>Zde se zapisuje každé hlášení a rozhodnutí.</translation>
    </message>
    <message>
      <location filename="../../gui/records/occupation.py" />
      <source>Bar: the track is held, darker at the platform. Outline: the timetable. +5: minutes late. {track} {throat} conflict, {fixed} fixed.</source>
      <translation>Pruh: obsazení koleje, tmavší u nástupiště. Obrys: jízdní řád. +5: minuty zpoždění. {track} {throat} konflikt, {fixed} pevně určeno.</translation>
    </message>
    <message>
      <location filename="../../gui/records/occupation.py" />
      <source>As at {time}.</source>
      <translation>Stav v {time}.</translation>
    </message>
    <message>
      <location filename="../../gui/records/occupation.py" />
      <source>Occupation plan: {day}</source>
      <translation>Plán obsazení kolejí: {day}</translation>
    </message>
    <message>
      <location filename="../../gui/schematic/marks.py" />
      <source>closed from {start}</source>
      <translation>výluka od {start}</translation>
    </message>
    <message>
      <location filename="../../gui/schematic/marks.py" />
      <source>closed {start}–{end}</source>
      <translation>výluka {start}–{end}</translation>
    </message>
    <message>
      <location filename="../../gui/schematic/scene.py" />
      <source>Throat assumed</source>
      <translation>Předpokládané zhlaví</translation>
    </message>
    <message>
      <location filename="../../gui/schematic/scene.py" />
      <source>© OpenStreetMap contributors, ODbL</source>
      <translation>© přispěvatelé OpenStreetMap, ODbL</translation>
    </message>
    <message>
      <location filename="../../gui/schematic/scene.py" />
      <source>Forecast for {time}</source>
      <translation>Prognóza na {time}</translation>
    </message>
    <message>
      <location filename="../../gui/schematic/scene.py" />
      <source>As it was at {time}</source>
      <translation>Stav v {time}</translation>
    </message>
    <message>
      <location filename="../../gui/schematic/tips.py" />
      <source>Approaching the entry signal</source>
      <translation>Blíží se k vjezdovému návěstidlu</translation>
    </message>
    <message>
      <location filename="../../gui/schematic/tips.py" />
      <source>Running into the station</source>
      <translation>Vjíždí do stanice</translation>
    </message>
    <message>
      <location filename="../../gui/schematic/tips.py" />
      <source>At the platform</source>
      <translation>U nástupiště</translation>
    </message>
    <message>
      <location filename="../../gui/schematic/tips.py" />
      <source>Its stock is being brought in</source>
      <translation>Jeho souprava se přistavuje</translation>
    </message>
    <message>
      <location filename="../../gui/schematic/tips.py" />
      <source>Its stock is being taken away</source>
      <translation>Jeho souprava se odstavuje</translation>
    </message>
    <message>
      <location filename="../../gui/schematic/tips.py" />
      <source>On the siding</source>
      <translation>Na odstavné koleji</translation>
    </message>
    <message>
      <location filename="../../gui/schematic/tips.py" />
      <source>Leaving the station</source>
      <translation>Odjíždí ze stanice</translation>
    </message>
    <message>
      <location filename="../../gui/schematic/tips.py" />
      <source>Track {name}, planned {planned}</source>
      <translation>Kolej {name}, plánovaná {planned}</translation>
    </message>
    <message>
      <location filename="../../gui/schematic/tips.py" />
      <source>Arrives {time}</source>
      <translation>Příjezd {time}</translation>
    </message>
    <message>
      <location filename="../../gui/schematic/tips.py" />
      <source>Departs {time}</source>
      <translation>Odjezd {time}</translation>
    </message>
    <message>
      <location filename="../../gui/schematic/tips.py" />
      <source>Same stock as {trains}</source>
      <translation>Stejná souprava jako {trains}</translation>
    </message>
    <message>
      <location filename="../../gui/schematic/tips.py" />
      <source>Platform {name}</source>
      <translation>Nástupiště {name}</translation>
    </message>
    <message>
      <location filename="../../gui/schematic/tips.py" />
      <source>Trains that name no line</source>
      <translation>Vlaky bez uvedené trati</translation>
    </message>
    <message>
      <location filename="../../gui/schematic/tips.py" />
      <source>Arrivals only</source>
      <translation>Jen pro vjezdy</translation>
    </message>
    <message>
      <location filename="../../gui/schematic/tips.py" />
      <source>Departures only</source>
      <translation>Jen pro odjezdy</translation>
    </message>
    <message>
      <location filename="../../gui/schematic/tips.py" />
      <source>Single track for {minutes} min</source>
      <translation>Jednokolejný úsek {minutes} min</translation>
    </message>
    <message>
      <location filename="../../gui/schematic/tips.py" />
      <source>Headway {minutes} min</source>
      <translation>Následné mezidobí {minutes} min</translation>
    </message>
    <message>
      <location filename="../../gui/schematic/tips.py" />
      <source>In the group {name}</source>
      <translation>Ve skupině {name}</translation>
    </message>
    <message>
      <location filename="../../gui/schematic/tips.py" />
      <source>Next: {train}, from {time}</source>
      <translation>Další: {train}, od {time}</translation>
    </message>
    <message>
      <location filename="../../gui/schematic/view.py" />
      <source>Station schematic</source>
      <translation>Schéma stanice</translation>
    </message>
    <message>
      <location filename="../../gui/schematic/view.py" />
      <source>The station is drawn here once it has a track.</source>
      <translation>Stanice se tu vykreslí, jakmile bude mít kolej.</translation>
    </message>
    <message>
      <location filename="../../gui/tables/editor.py" />
      <source>Add row</source>
      <translation>Přidat řádek</translation>
    </message>
    <message>
      <location filename="../../gui/tables/editor.py" />
      <source>Remove rows</source>
      <translation>Odebrat řádky</translation>
    </message>
    <message>
      <location filename="../../gui/tables/editor.py" />
      <source>Add column</source>
      <translation>Přidat sloupec</translation>
    </message>
    <message>
      <location filename="../../gui/tables/editor.py" />
      <source>Rename column</source>
      <translation>Přejmenovat sloupec</translation>
    </message>
    <message>
      <location filename="../../gui/tables/editor.py" />
      <source>Remove column</source>
      <translation>Odebrat sloupec</translation>
    </message>
    <message>
      <location filename="../../gui/tables/editor.py" />
      <source>Paste</source>
      <translation>Vložit</translation>
    </message>
    <message>
      <location filename="../../gui/tables/editor.py" />
      <source>Paste cells from a spreadsheet, with or without their headings</source>
      <translation>Vložit buňky z tabulkového procesoru, se záhlavím i bez něj</translation>
    </message>
    <message>
      <location filename="../../gui/tables/editor.py" />
      <source>Error</source>
      <translation>Chyba</translation>
    </message>
    <message>
      <location filename="../../gui/tables/editor.py" />
      <source>Warning</source>
      <translation>Varování</translation>
    </message>
    <message>
      <location filename="../../gui/tables/editor.py" />
      <source>Table</source>
      <translation>Tabulka</translation>
    </message>
    <message>
      <location filename="../../gui/tables/editor.py" />
      <source>Row</source>
      <translation>Řádek</translation>
    </message>
    <message>
      <location filename="../../gui/tables/editor.py" />
      <source>Column</source>
      <translation>Sloupec</translation>
    </message>
    <message>
      <location filename="../../gui/tables/editor.py" />
      <source>What is wrong</source>
      <translation>Co je špatně</translation>
    </message>
    <message>
      <location filename="../../gui/tables/grid.py" />
      <source>Name of the column:</source>
      <translation>Název sloupce:</translation>
    </message>
    <message>
      <location filename="../../gui/tables/model.py" />
      <source>A required column</source>
      <translation>Povinný sloupec</translation>
    </message>
    <message>
      <location filename="../../gui/timeline/bars.py" />
      <source>no stock</source>
      <translation>bez soupravy</translation>
    </message>
    <message>
      <location filename="../../gui/timeline/bars.py" />
      <source>idle</source>
      <translation>bez výkonu</translation>
    </message>
    <message>
      <location filename="../../gui/timeline/bars.py" />
      <source>taken away</source>
      <translation>odvezena</translation>
    </message>
    <message>
      <location filename="../../gui/timeline/chart.py" />
      <source>Sidings</source>
      <translation>Odstavné</translation>
    </message>
    <message>
      <location filename="../../gui/timeline/doubt.py" />
      <source>Eight times in ten, {train} turns out {least} to {most} min late</source>
      <translation>V osmi případech z deseti bude mít {train} zpoždění {least} až {most} min</translation>
    </message>
    <message>
      <location filename="../../gui/training/author.py" />
      <source>New exercise</source>
      <translation>Nové cvičení</translation>
    </message>
    <message>
      <location filename="../../gui/training/author.py" />
      <source>Draw delays</source>
      <translation>Vylosovat zpoždění</translation>
    </message>
    <message>
      <location filename="../../gui/training/author.py" />
      <source>Close, and lose the changes to this exercise?</source>
      <translation>Zavřít a zahodit změny tohoto cvičení?</translation>
    </message>
    <message>
      <location filename="../../gui/training/author.py" />
      <source>Title</source>
      <translation>Název</translation>
    </message>
    <message>
      <location filename="../../gui/training/author.py" />
      <source>Difficulty</source>
      <translation>Obtížnost</translation>
    </message>
    <message>
      <location filename="../../gui/training/author.py" />
      <source>Briefing</source>
      <translation>Zadání</translation>
    </message>
    <message>
      <location filename="../../gui/training/author.py" />
      <source>Each incident becomes known at its time. The event is 'delay' or 'departure delay' (a train, and minutes), 'cancel' (a train), or 'close' (a track, section, line or siding, from and until). 'trap' closes a track with its train on it. A later delay of the same train is a new estimate.</source>
      <translation>Každá mimořádnost se ohlásí ve svém čase. Událost je „delay“ nebo „departure delay“ (vlak a minuty), „cancel“ (vlak) nebo „close“ (kolej, úsek, trať nebo odstavná kolej, od a do). „trap“ uzavře kolej i s vlakem, který na ní stojí. Pozdější zpoždění téhož vlaku je nový odhad.</translation>
    </message>
    <message>
      <location filename="../../gui/training/author.py" />
      <source>Trying the exercise out…</source>
      <translation>Cvičení se zkouší…</translation>
    </message>
    <message>
      <location filename="../../gui/training/author.py" />
      <source>Trains: {trains}. Conflicts after all incidents, with no orders: {conflicts}.</source>
      <translation>Vlaky: {trains}. Konflikty po všech událostech, bez příkazů: {conflicts}.</translation>
    </message>
    <message>
      <location filename="../../gui/training/author.py" />
      <source>Warnings: {count}. Keep the exercise all the same?</source>
      <translation>Varování: {count}. Přesto cvičení uložit?</translation>
    </message>
    <message>
      <location filename="../../gui/training/board.py" />
      <source>Step</source>
      <translation>Krok</translation>
    </message>
    <message>
      <location filename="../../gui/training/board.py" />
      <source>Go to the next thing that happens (F7)</source>
      <translation>Přejít k další události (F7)</translation>
    </message>
    <message>
      <location filename="../../gui/training/board.py" />
      <source>Finish</source>
      <translation>Dokončit</translation>
    </message>
    <message>
      <location filename="../../gui/training/board.py" />
      <source>Run to the end with no further orders</source>
      <translation>Dojet do konce bez dalších příkazů</translation>
    </message>
    <message>
      <location filename="../../gui/training/board.py" />
      <source>Save and leave</source>
      <translation>Uložit a odejít</translation>
    </message>
    <message>
      <location filename="../../gui/training/board.py" />
      <source>Go on from here another time</source>
      <translation>Pokračovat odsud jindy</translation>
    </message>
    <message>
      <location filename="../../gui/training/board.py" />
      <source>Ask for advice (−{points} points)</source>
      <translation>Požádat o radu (body: −{points})</translation>
    </message>
    <message>
      <location filename="../../gui/training/board.py" />
      <source>Put an incident into this run</source>
      <translation>Vložit do tohoto běhu mimořádnost</translation>
    </message>
    <message>
      <location filename="../../gui/training/board.py" />
      <source>Conflicts left: {count}. Finish with no further orders?</source>
      <translation>Zbývající konflikty: {count}. Dokončit bez dalších příkazů?</translation>
    </message>
    <message>
      <location filename="../../gui/training/debrief.py" />
      <source>Print the debrief…</source>
      <translation>Vytisknout rozbor…</translation>
    </message>
    <message>
      <location filename="../../gui/training/debrief.py" />
      <source>Save the debrief as PDF…</source>
      <translation>Uložit rozbor jako PDF…</translation>
    </message>
    <message>
      <location filename="../../gui/training/debrief.py" />
      <source>Back to the exercises</source>
      <translation>Zpět ke cvičením</translation>
    </message>
    <message>
      <location filename="../../gui/training/debrief.py" />
      <source>Debrief: {title}</source>
      <translation>Rozbor: {title}</translation>
    </message>
    <message>
      <location filename="../../gui/training/debrief.py" />
      <source>Running the same incidents under other dispatchers…</source>
      <translation>Stejné mimořádnosti se přehrávají s jinými dispečery…</translation>
    </message>
    <message>
      <location filename="../../gui/training/debrief.py" />
      <source>Lessons</source>
      <translation>Poučení</translation>
    </message>
    <message>
      <location filename="../../gui/training/debrief.py" />
      <source>Letting the optimiser take over from you, move by move…</source>
      <translation>Optimalizace po vás přebírá řízení, jízdu po jízdě…</translation>
    </message>
    <message>
      <location filename="../../gui/training/debrief.py" />
      <source>No decision cost more than the optimiser's would have.</source>
      <translation>Žádné rozhodnutí nestálo více, než by stálo rozhodnutí optimalizace.</translation>
    </message>
    <message>
      <location filename="../../gui/training/debrief.py" />
      <source>Click a lesson to replay it done better.</source>
      <translation>Klepnutím na poučení si přehrajete lepší řešení.</translation>
    </message>
    <message>
      <location filename="../../gui/training/debrief.py" />
      <source>Lesson {number}, done better</source>
      <translation>Poučení {number}, lepší řešení</translation>
    </message>
    <message>
      <location filename="../../gui/training/debrief.py" />
      <source>Lost, min</source>
      <translation>Ztráta, min</translation>
    </message>
    <message>
      <location filename="../../gui/training/lobby.py" />
      <source>On request</source>
      <translation>Na požádání</translation>
    </message>
    <message>
      <location filename="../../gui/training/lobby.py" />
      <source>Hidden</source>
      <translation>Skryté</translation>
    </message>
    <message>
      <location filename="../../gui/training/lobby.py" />
      <source>Shown</source>
      <translation>Zobrazené</translation>
    </message>
    <message>
      <location filename="../../gui/training/lobby.py" />
      <source>No results yet.</source>
      <translation>Zatím žádné výsledky.</translation>
    </message>
    <message>
      <location filename="../../gui/training/lobby.py" />
      <source>Continue</source>
      <translation>Pokračovat</translation>
    </message>
    <message>
      <location filename="../../gui/training/lobby.py" />
      <source>New…</source>
      <translation>Nové…</translation>
    </message>
    <message>
      <location filename="../../gui/training/lobby.py" />
      <source>From a day…</source>
      <translation>Ze dne…</translation>
    </message>
    <message>
      <location filename="../../gui/training/lobby.py" />
      <source>Edit…</source>
      <translation>Upravit…</translation>
    </message>
    <message>
      <location filename="../../gui/training/lobby.py" />
      <source>Open file…</source>
      <translation>Otevřít soubor…</translation>
    </message>
    <message>
      <location filename="../../gui/training/lobby.py" />
      <source>Save to file…</source>
      <translation>Uložit do souboru…</translation>
    </message>
    <message>
      <location filename="../../gui/training/lobby.py" />
      <source>Delete</source>
      <translation>Smazat</translation>
    </message>
    <message>
      <location filename="../../gui/training/lobby.py" />
      <source>New exercise…</source>
      <translation>Nové cvičení…</translation>
    </message>
    <message>
      <location filename="../../gui/training/lobby.py" />
      <source>Exercise from a recorded day…</source>
      <translation>Cvičení ze zaznamenaného dne…</translation>
    </message>
    <message>
      <location filename="../../gui/training/lobby.py" />
      <source>Open an exercise…</source>
      <translation>Otevřít cvičení…</translation>
    </message>
    <message>
      <location filename="../../gui/training/lobby.py" />
      <source>Save the exercise to a file…</source>
      <translation>Uložit cvičení do souboru…</translation>
    </message>
    <message>
      <location filename="../../gui/training/lobby.py" />
      <source>Finished</source>
      <translation>Dokončeno</translation>
    </message>
    <message>
      <location filename="../../gui/training/lobby.py" />
      <source>Points</source>
      <translation>Body</translation>
    </message>
    <message>
      <location filename="../../gui/training/lobby.py" />
      <source>Under way</source>
      <translation>Probíhá</translation>
    </message>
    <message>
      <location filename="../../gui/training/lobby.py" />
      <source>Exercises</source>
      <translation>Cvičení</translation>
    </message>
    <message>
      <location filename="../../gui/training/lobby.py" />
      <source>Results</source>
      <translation>Výsledky</translation>
    </message>
    <message>
      <location filename="../../gui/training/lobby.py" />
      <source>Double-click a result to see its debrief again.</source>
      <translation>Poklepáním na výsledek znovu zobrazíte jeho rozbor.</translation>
    </message>
    <message>
      <location filename="../../gui/training/lobby.py" />
      <source>Each request for advice costs {points} of 100 points.</source>
      <translation>Každá žádost o radu stojí {points} ze 100 bodů.</translation>
    </message>
    <message>
      <location filename="../../gui/training/lobby.py" />
      <source>Continue from {time}</source>
      <translation>Pokračovat od {time}</translation>
    </message>
    <message>
      <location filename="../../gui/training/lobby.py" />
      <source>Give the trainee's name: results are kept under it.</source>
      <translation>Zadejte jméno cvičícího: ukládají se pod ním výsledky.</translation>
    </message>
    <message>
      <location filename="../../gui/training/lobby.py" />
      <source>Start afresh, and lose the run that is under way?</source>
      <translation>Začít znovu a zahodit rozpracovaný běh?</translation>
    </message>
    <message>
      <location filename="../../gui/training/lobby.py" />
      <source>{title} (copy)</source>
      <translation>{title} (kopie)</translation>
    </message>
    <message>
      <location filename="../../gui/training/lobby.py" />
      <source>No day has been recorded yet.</source>
      <translation>Zatím není zaznamenán žádný den.</translation>
    </message>
    <message>
      <location filename="../../gui/training/lobby.py" />
      <source>{title} comes with Perron. Give yours another title.</source>
      <translation>Cvičení {title} je součástí Perronu. Dejte svému jiný název.</translation>
    </message>
    <message>
      <location filename="../../gui/training/lobby.py" />
      <source>There is already an exercise {title}. Replace it?</source>
      <translation>Cvičení {title} už existuje. Nahradit?</translation>
    </message>
    <message>
      <location filename="../../gui/training/lobby.py" />
      <source>Open an exercise</source>
      <translation>Otevřít cvičení</translation>
    </message>
    <message>
      <location filename="../../gui/training/lobby.py" />
      <source>Delete the exercise {title}? Its results stay.</source>
      <translation>Smazat cvičení {title}? Jeho výsledky zůstanou.</translation>
    </message>
    <message>
      <location filename="../../gui/training/lobby.py" />
      <source>Requests: {count}</source>
      <translation>Žádosti: {count}</translation>
    </message>
    <message>
      <location filename="../../gui/training/lobby.py" />
      <source>Lost {own:.1f} min; the optimiser {best:.1f}</source>
      <translation>Ztráta {own:.1f} min; optimalizace {best:.1f}</translation>
    </message>
    <message>
      <location filename="../../gui/training/lobby.py" />
      <source>{title}, with incidents put in</source>
      <translation>{title}, s vloženými událostmi</translation>
    </message>
    <message>
      <location filename="../../gui/training/metronome.py" />
      <source>Run or pause the clock (F6)</source>
      <translation>Spustit nebo zastavit hodiny (F6)</translation>
    </message>
    <message>
      <location filename="../../gui/training/metronome.py" />
      <source>Pause</source>
      <translation>Pozastavit</translation>
    </message>
    <message>
      <location filename="../../gui/training/overview.py" />
      <source>Print the overview…</source>
      <translation>Vytisknout přehled…</translation>
    </message>
    <message>
      <location filename="../../gui/training/overview.py" />
      <source>Save the overview as PDF…</source>
      <translation>Uložit přehled jako PDF…</translation>
    </message>
    <message>
      <location filename="../../gui/training/overview.py" />
      <source>Double-click a trainee to see each result and its debrief.</source>
      <translation>Poklepáním na cvičícího zobrazíte jeho výsledky a jejich rozbory.</translation>
    </message>
    <message>
      <location filename="../../gui/training/overview.py" />
      <source>Passed</source>
      <translation>Splněno</translation>
    </message>
    <message>
      <location filename="../../gui/training/papers.py" />
      <source>Save as PDF…</source>
      <translation>Uložit jako PDF…</translation>
    </message>
    <message>
      <location filename="../../gui/training/recorded.py" />
      <source>Exercise from a recorded day</source>
      <translation>Cvičení ze zaznamenaného dne</translation>
    </message>
    <message>
      <location filename="../../gui/training/recorded.py" />
      <source>Nothing went wrong in this stretch.</source>
      <translation>V tomto úseku dne se nic nestalo.</translation>
    </message>
    <message>
      <location filename="../../gui/training/recorded.py" />
      <source>The day's reported delays, cancellations and closures become the incidents. Its orders and recorded moves are left out. News that came after a train was due is brought forward, and closures end with the stretch.</source>
      <translation>Hlášená zpoždění, odřeknutí a výluky dne se stanou událostmi. Jeho příkazy a zaznamenané jízdy se vynechají. Zprávy, které přišly až po čase vlaku, se posunou dříve a výluky končí s koncem úseku.</translation>
    </message>
    <message>
      <location filename="../../gui/training/replay.py" />
      <source>Whose run to replay</source>
      <translation>Čí běh přehrát</translation>
    </message>
    <message>
      <location filename="../../gui/training/replay.py" />
      <source>Time of the replay</source>
      <translation>Čas přehrávání</translation>
    </message>
    <message>
      <location filename="../../gui/training/replay.py" />
      <source>Replay</source>
      <translation>Přehrávání</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/branches.py" />
      <source>Otherwise the figures cover only the hours after the clock.</source>
      <translation>Jinak čísla platí jen pro hodiny po nastaveném čase.</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/branches.py" />
      <source>Change the tables…</source>
      <translation>Změnit tabulky…</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/branches.py" />
      <source>Trains, tracks, routes and rules, for this branch only</source>
      <translation>Vlaky, koleje, cesty a pravidla jen pro tuto variantu</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/branches.py" />
      <source>Figures for {hours}</source>
      <translation>Čísla za {hours}</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/branches.py" />
      <source>Figures for {hours}, and later changes</source>
      <translation>Čísla za {hours} a pozdější změny</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/branches.py" />
      <source>New branch</source>
      <translation>Nová varianta</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/branches.py" />
      <source>What-if {number}</source>
      <translation>Varianta {number}</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/branches.py" />
      <source>The hours after that day's clock</source>
      <translation>Hodiny po aktuálním čase toho dne</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/branches.py" />
      <source>Make the branch</source>
      <translation>Vytvořit variantu</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/branches.py" />
      <source>A copy of</source>
      <translation>Kopie dne</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/branches.py" />
      <source>Covering</source>
      <translation>Rozsah</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/branches.py" />
      <source>There is no day to branch. Start one under Dispatch.</source>
      <translation>Není den, z něhož vytvořit variantu. Zahajte ho na ploše Řízení.</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/branches.py" />
      <source>Give the branch a name that no other day here has.</source>
      <translation>Dejte variantě název, který tu nemá žádný jiný den.</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/charts.py" />
      <source>Chart of the study</source>
      <translation>Graf studie</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/charts.py" />
      <source>{train} late by, min</source>
      <translation>Zpoždění {train}, min</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/charts.py" />
      <source>{train} late</source>
      <translation>Zpožděný {train}</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/charts.py" />
      <source>Count</source>
      <translation>Počet</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/charts.py" />
      <source>Start of the window</source>
      <translation>Začátek okna</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/charts.py" />
      <source>Added cost</source>
      <translation>Zvýšení ceny</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/charts.py" />
      <source>Cost in minutes, with the mean and its 95% interval</source>
      <translation>Cena v minutách, s průměrem a jeho 95% intervalem</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/charts.py" />
      <source>Track use, % of each hour</source>
      <translation>Využití kolejí, % každé hodiny</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/charts.py" />
      <source>Hour</source>
      <translation>Hodina</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/charts.py" />
      <source>Cost</source>
      <translation>Cena</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/charts.py" />
      <source>Departure delay</source>
      <translation>Zpoždění na odjezdu</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/compare.py" />
      <source>Days to compare</source>
      <translation>Dny k porovnání</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/compare.py" />
      <source>Plan each afresh</source>
      <translation>Každý naplánovat znovu</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/compare.py" />
      <source>Otherwise each is judged as it stands, with its conflicts.</source>
      <translation>Jinak se každý hodnotí tak, jak je, i s konflikty.</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/compare.py" />
      <source>Only the hours</source>
      <translation>Jen hodiny</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/compare.py" />
      <source>Trains before them are taken to have run as forecast.</source>
      <translation>U dřívějších vlaků se předpokládá, že jely podle prognózy.</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/compare.py" />
      <source>Tick the days to compare.</source>
      <translation>Zaškrtněte dny k porovnání.</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/fields.py" />
      <source>What is closed</source>
      <translation>Co je vyloučeno</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/fields.py" />
      <source>Tick what is to be closed.</source>
      <translation>Zaškrtněte, co má být vyloučeno.</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/findings.py" />
      <source>Export…</source>
      <translation>Exportovat…</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/forms.py" />
      <source>On the day {name}.</source>
      <translation>Pro den {name}.</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/forms.py" />
      <source>One proposal for each delay of one train.</source>
      <translation>Jeden návrh pro každé zpoždění jednoho vlaku.</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/forms.py" />
      <source>Late from</source>
      <translation>Zpoždění od</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/forms.py" />
      <source>Late to</source>
      <translation>Zpoždění do</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/forms.py" />
      <source>In steps of</source>
      <translation>S krokem</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/forms.py" />
      <source>The train's hours</source>
      <translation>Hodiny kolem vlaku</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/forms.py" />
      <source>A window every half hour, with two trains from different lines late.</source>
      <translation>Okno každou půlhodinu, se dvěma zpožděnými vlaky z různých tratí.</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/forms.py" />
      <source>Both late by</source>
      <translation>Oba zpožděny o</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/forms.py" />
      <source>Whole days with random delays, on top of those reported.</source>
      <translation>Celé dny s náhodnými zpožděními, nad rámec ohlášených.</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/forms.py" />
      <source>Nothing</source>
      <translation>Nic</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/forms.py" />
      <source>The normal day</source>
      <translation>Běžný den</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/forms.py" />
      <source>As set per category</source>
      <translation>Podle nastavení kategorií</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/forms.py" />
      <source>Fitted to recorded days</source>
      <translation>Odhad ze zaznamenaných dnů</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/forms.py" />
      <source>Fitted to captures…</source>
      <translation>Odhad ze záznamů zdroje…</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/forms.py" />
      <source>Compare with</source>
      <translation>Porovnat s</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/forms.py" />
      <source>Seed</source>
      <translation>Semínko</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/forms.py" />
      <source>Delays</source>
      <translation>Zpoždění</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/forms.py" />
      <source>GTFS-Realtime captures</source>
      <translation>Záznamy GTFS-Realtime</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/forms.py" />
      <source>The whole day is planned for each time that the closure might start.</source>
      <translation>Pro každý možný začátek výluky se naplánuje celý den.</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/forms.py" />
      <source>h</source>
      <translation>h</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/forms.py" />
      <source>Only within</source>
      <translation>Jen v době</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/forms.py" />
      <source>Closed for</source>
      <translation>Délka výluky</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/forms.py" />
      <source>On the timetable alone.</source>
      <translation>Jen podle jízdního řádu.</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/studies.py" />
      <source>One train late</source>
      <translation>Jeden zpožděný vlak</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/studies.py" />
      <source>Two trains late</source>
      <translation>Dva zpožděné vlaky</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/studies.py" />
      <source>Simulated days</source>
      <translation>Simulované dny</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/studies.py" />
      <source>Least harmful hours</source>
      <translation>Nejméně škodlivé hodiny</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/studies.py" />
      <source>Kind of study</source>
      <translation>Druh studie</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/studies.py" />
      <source>Resume</source>
      <translation>Pokračovat</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/studies.py" />
      <source>Plan these hours</source>
      <translation>Naplánovat tyto hodiny</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/studies.py" />
      <source>Those of the selected row, or else the least harmful</source>
      <translation>Hodiny z vybraného řádku, jinak ty nejméně škodlivé</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/studies.py" />
      <source>New study</source>
      <translation>Nová studie</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/studies.py" />
      <source>Kept studies</source>
      <translation>Uložené studie</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/studies.py" />
      <source>Studies</source>
      <translation>Studie</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/studies.py" />
      <source>Choose a study and start it.</source>
      <translation>Vyberte studii a spusťte ji.</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/studies.py" />
      <source>Nothing to show yet.</source>
      <translation>Zatím není co zobrazit.</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/studies.py" />
      <source>Delete the study {name}?</source>
      <translation>Smazat studii {name}?</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/works.py" />
      <source>New works</source>
      <translation>Nová výluka</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/works.py" />
      <source>Plan the works</source>
      <translation>Naplánovat výluku</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/works.py" />
      <source>Find the least harmful hours…</source>
      <translation>Najít nejméně škodlivé hodiny…</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/works.py" />
      <source>Plan the whole day of this branch afresh</source>
      <translation>Naplánovat celý den této varianty znovu</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/works.py" />
      <source>Simulate…</source>
      <translation>Simulovat…</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/works.py" />
      <source>Against the normal day, with the same delays</source>
      <translation>Proti běžnému dni, se stejnými zpožděními</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/works.py" />
      <source>Take to the desk…</source>
      <translation>Převzít do řízení…</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/works.py" />
      <source>Cancel them and plan again</source>
      <translation>Odřeknout je a naplánovat znovu</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/works.py" />
      <source>No train changes.</source>
      <translation>Žádný vlak se nemění.</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/works.py" />
      <source>On the timetable of {station}.</source>
      <translation>Podle jízdního řádu stanice {station}.</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/works.py" />
      <source>First open a day or a branch of {station}.</source>
      <translation>Nejprve otevřete den nebo variantu stanice {station}.</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/works.py" />
      <source>Take these works and their plan to {day}?</source>
      <translation>Převzít tuto výluku a její plán do dne {day}?</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/works.py" />
      <source>The works are on the desk of {day}.</source>
      <translation>Výluka je převzata do řízení dne {day}.</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/works.py" />
      <source>Planning for works</source>
      <translation>Plánování výluk</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/works.py" />
      <source>Tick what is closed and give its hours, to get a new plan for the whole day.</source>
      <translation>Zaškrtněte, co je vyloučeno, a zadejte hodiny. Dostanete nový plán na celý den.</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/works.py" />
      <source>Planning the whole day…</source>
      <translation>Plánuje se celý den…</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/workspace.py" />
      <source>New branch…</source>
      <translation>Nová varianta…</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/workspace.py" />
      <source>Delete branch</source>
      <translation>Smazat variantu</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/workspace.py" />
      <source>Compare</source>
      <translation>Porovnat</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/workspace.py" />
      <source>A branch is a copy of a day. Change its delays, closures, trains, tracks or rules, and compare it with others. The day itself stays as it is.</source>
      <translation>Varianta je kopie dne. Změňte její zpoždění, výluky, vlaky, koleje nebo pravidla a porovnejte ji s ostatními. Den sám zůstane beze změny.</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/workspace.py" />
      <source>What if…?</source>
      <translation>Co kdyby…?</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/workspace.py" />
      <source>Plan for works</source>
      <translation>Plánovat výluku</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/workspace.py" />
      <source>None: the day on the desk</source>
      <translation>Žádná: řízený den</translation>
    </message>
    <message>
      <location filename="../../gui/whatif/workspace.py" />
      <source>Delete the branch {name}?</source>
      <translation>Smazat variantu {name}?</translation>
    </message>
    <message>
      <location filename="../../gui/yard/forms.py" />
      <source>Set the clock</source>
      <translation>Nastavit čas</translation>
    </message>
    <message>
      <location filename="../../gui/yard/forms.py" />
      <source>Work that the order in force starts before this time has begun, and stays.</source>
      <translation>Práce, která podle platného pořadí začíná před tímto časem, je zahájena a zůstává.</translation>
    </message>
    <message>
      <location filename="../../gui/yard/forms.py" />
      <source>Time now</source>
      <translation>Aktuální čas</translation>
    </message>
    <message>
      <location filename="../../gui/yard/forms.py" />
      <source>Report delay</source>
      <translation>Nahlásit zpoždění</translation>
    </message>
    <message>
      <location filename="../../gui/yard/forms.py" />
      <source>Work that has begun stays. So does the order in force, until you accept another.</source>
      <translation>Zahájená práce zůstává. Platné pořadí také, dokud nepřijmete jiné.</translation>
    </message>
    <message>
      <location filename="../../gui/yard/forms.py" />
      <source>Add a destination</source>
      <translation>Přidat relaci</translation>
    </message>
    <message>
      <location filename="../../gui/yard/forms.py" />
      <source>The inbound trains get a column for its wagons.</source>
      <translation>Cílové vlaky dostanou sloupec pro její vozy.</translation>
    </message>
    <message>
      <location filename="../../gui/yard/forms.py" />
      <source>Wagons in a full train</source>
      <translation>Vozů v plném vlaku</translation>
    </message>
    <message>
      <location filename="../../gui/yard/forms.py" />
      <source>Distance, km</source>
      <translation>Vzdálenost, km</translation>
    </message>
    <message>
      <location filename="../../gui/yard/forms.py" />
      <source>Add a destination first.</source>
      <translation>Nejprve přidejte relaci.</translation>
    </message>
    <message>
      <location filename="../../gui/yard/forms.py" />
      <source>Sorting takes, min</source>
      <translation>Doba zpracování, min</translation>
    </message>
    <message>
      <location filename="../../gui/yard/forms.py" />
      <source>Add an inbound train</source>
      <translation>Přidat cílový vlak</translation>
    </message>
    <message>
      <location filename="../../gui/yard/forms.py" />
      <source>Give its wagons for each destination. After midnight, write 24:20.</source>
      <translation>Zadejte jeho vozy pro každou relaci. Po půlnoci pište 24:20.</translation>
    </message>
    <message>
      <location filename="../../gui/yard/forms.py" />
      <source>The night has not begun</source>
      <translation>Noc ještě nezačala</translation>
    </message>
    <message>
      <location filename="../../gui/yard/forms.py" />
      <source>With no time, no work counts as begun, and the whole night may change.</source>
      <translation>Bez času se žádná práce nepovažuje za zahájenou a změnit se může celá noc.</translation>
    </message>
    <message>
      <location filename="../../gui/yard/forms.py" />
      <source>Trains begun by {time}: {count} of {all}.</source>
      <translation>Vlaky zahájené do {time}: {count} z {all}.</translation>
    </message>
    <message>
      <location filename="../../gui/yard/timeline.py" />
      <source>Timeline of the yard</source>
      <translation>Časová osa seřaďovací stanice</translation>
    </message>
    <message>
      <location filename="../../gui/yard/timeline.py" />
      <source>Reception</source>
      <translation>Vjezd</translation>
    </message>
    <message>
      <location filename="../../gui/yard/timeline.py" />
      <source>Crew {n}</source>
      <translation>Četa {n}</translation>
    </message>
    <message>
      <location filename="../../gui/yard/timeline.py" />
      <source>proposed</source>
      <translation>navrženo</translation>
    </message>
    <message>
      <location filename="../../gui/yard/timeline.py" />
      <source>in force</source>
      <translation>platí</translation>
    </message>
    <message>
      <location filename="../../gui/yard/timeline.py" />
      <source>begun</source>
      <translation>zahájeno</translation>
    </message>
    <message>
      <location filename="../../gui/yard/timeline.py" />
      <source>late train</source>
      <translation>zpožděný vlak</translation>
    </message>
    <message>
      <location filename="../../gui/yard/timeline.py" />
      <source>changed</source>
      <translation>změněno</translation>
    </message>
    <message>
      <location filename="../../gui/yard/timeline.py" />
      <source>held outside</source>
      <translation>čeká venku</translation>
    </message>
    <message>
      <location filename="../../gui/yard/timeline.py" />
      <source>wagons waiting</source>
      <translation>čekající vozy</translation>
    </message>
    <message>
      <location filename="../../gui/yard/timeline.py" />
      <source>▶ outbound train</source>
      <translation>▶ výchozí vlak</translation>
    </message>
    <message>
      <location filename="../../gui/yard/timeline.py" />
      <source>Arrives at {time}, waits {minutes} min</source>
      <translation>Přijede v {time}, čeká {minutes} min</translation>
    </message>
    <message>
      <location filename="../../gui/yard/timeline.py" />
      <source>tracks needed: {count}</source>
      <translation>potřeba kolejí: {count}</translation>
    </message>
    <message>
      <location filename="../../gui/yard/workspace.py" />
      <source>Saving</source>
      <translation>Úspora</translation>
    </message>
    <message>
      <location filename="../../gui/yard/workspace.py" />
      <source>Farthest done</source>
      <translation>Nejvzdálenější</translation>
    </message>
    <message>
      <location filename="../../gui/yard/workspace.py" />
      <source>All done</source>
      <translation>Vše hotovo</translation>
    </message>
    <message>
      <location filename="../../gui/yard/workspace.py" />
      <source>Held outside</source>
      <translation>Čeká venku</translation>
    </message>
    <message>
      <location filename="../../gui/yard/workspace.py" />
      <source>First come</source>
      <translation>Dle příjezdu</translation>
    </message>
    <message>
      <location filename="../../gui/yard/workspace.py" />
      <source>No order needs less than {least}: a gap of {gap} %.</source>
      <translation>Žádné pořadí nepotřebuje méně než {least}: odstup {gap} %.</translation>
    </message>
    <message>
      <location filename="../../gui/yard/workspace.py" />
      <source>Work has begun on every train. Nothing is left to plan.</source>
      <translation>Práce začala na všech vlacích. Není už co plánovat.</translation>
    </message>
    <message>
      <location filename="../../gui/yard/workspace.py" />
      <source>Trains changed since the delay: {count}. They are marked.</source>
      <translation>Vlaky změněné od zpoždění: {count}. Jsou označeny.</translation>
    </message>
    <message>
      <location filename="../../gui/yard/workspace.py" />
      <source>Propose (F5) may find a better order.</source>
      <translation>Navrhnout (F5) může najít lepší pořadí.</translation>
    </message>
    <message>
      <location filename="../../gui/yard/workspace.py" />
      <source>Trains are taken as they come. Press Propose (F5), or drag them.</source>
      <translation>Vlaky se zpracují podle příjezdu. Stiskněte Navrhnout (F5), nebo je přetáhněte.</translation>
    </message>
    <message>
      <location filename="../../gui/yard/workspace.py" />
      <source>The order in the list is in force. Drag a train to change it.</source>
      <translation>Platí pořadí v seznamu. Změníte je přetažením vlaku.</translation>
    </message>
    <message>
      <location filename="../../gui/yard/workspace.py" />
      <source>Least wagon time</source>
      <translation>Nejkratší pobyt vozů</translation>
    </message>
    <message>
      <location filename="../../gui/yard/workspace.py" />
      <source>Farthest first</source>
      <translation>Nejvzdálenější nejdříve</translation>
    </message>
    <message>
      <location filename="../../gui/yard/workspace.py" />
      <source>The paper's rule</source>
      <translation>Pravidlo z článku</translation>
    </message>
    <message>
      <location filename="../../gui/yard/workspace.py" />
      <source>Goal</source>
      <translation>Cíl</translation>
    </message>
    <message>
      <location filename="../../gui/yard/workspace.py" />
      <source>Even trains</source>
      <translation>Stejné vlaky</translation>
    </message>
    <message>
      <location filename="../../gui/yard/workspace.py" />
      <source>Set the clock…</source>
      <translation>Nastavit čas…</translation>
    </message>
    <message>
      <location filename="../../gui/yard/workspace.py" />
      <source>Clear the marks of change</source>
      <translation>Smazat označení změn</translation>
    </message>
    <message>
      <location filename="../../gui/yard/workspace.py" />
      <source>Earlier</source>
      <translation>Dříve</translation>
    </message>
    <message>
      <location filename="../../gui/yard/workspace.py" />
      <source>Later</source>
      <translation>Později</translation>
    </message>
    <message>
      <location filename="../../gui/yard/workspace.py" />
      <source>Take the trains as they come</source>
      <translation>Zpracovat vlaky podle příjezdu</translation>
    </message>
    <message>
      <location filename="../../gui/yard/workspace.py" />
      <source>Add a destination…</source>
      <translation>Přidat relaci…</translation>
    </message>
    <message>
      <location filename="../../gui/yard/workspace.py" />
      <source>Add an inbound train…</source>
      <translation>Přidat cílový vlak…</translation>
    </message>
    <message>
      <location filename="../../gui/yard/workspace.py" />
      <source>Show the whole night</source>
      <translation>Zobrazit celou noc</translation>
    </message>
  </context>
</TS>
