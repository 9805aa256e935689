"""An invented station, line, yard and record, as CSV text that fills every table of its kind."""

from tests.records import as_csv, hopeful_days

STATION = {
    "tracks": "track,platform,length_m,shared\n1,I,400,yes\n2,I,250.5,no\n3,II,300,\n",
    "trains": """train,category,arrival,departure,track,from,to,length_m,continues_as,stock_type
R1,R,08:00,08:02,1,Západ 1,Údolí,200,,
Os2,Os,08:05,,2,Údolí,,100,Os3,814
Os3,Os,,09:30,2,,Západ 2,100,,814
Os4,Os,08:20,,1,Západ 1,,100,Os5,814
Os5,Os,,08:40,1,,Údolí,100,,814
""",
    "lines": """line,side,group,direction,headway_min,single_track_min
Západ 1,left,Západ,in,2.5,
Západ 2,left,Západ,out,3,
Údolí,right,,,,6.5
""",
    "routes": """line,track,sections,name,approach_min,clearing_min
Západ 1,1,W1|W2,A-1,1.5,2
Západ 1,2,W1|W3,A-2,2.5,1.5
Západ 2,2,W3,B-2,,
Údolí,1,E1,Č-1,2,2
Údolí,2,E1|E2,Č-2,3,2.5
Výtopna,2,E2,S-2,,
""",
    "sidings": "siding,length_m,side,shunt_min\nVýtopna,150.5,right,4.5\nRampa,,left,\n",
    "estimate_errors": """lead_min,estimate_min,p10_min,p50_min,p90_min
-10,0,-0.5,0,1
-10,5,-1,0.5,2.5
30,0,0,1,6
30,5,-2.5,1.5,12
""",
    "settings": "setting,value\nname,Lhota\ndivert_cost_min,2.5\nshunt_cost_min,4\n",
}

LINE = {
    "stations": """station,km,tracks,line_tracks,headway_min,working
Ústí,0,4,4,2.5,fast and slow
Březí,10.5,2,2,3,by direction
Cíl,21,3,1,,
""",
    "timetable": """train,category,station,arrival,departure
R1,R,Ústí,,08:00
R1,R,Cíl,08:16,
Os2,Os,Ústí,,08:05
Os2,Os,Březí,08:14,08:15
Os2,Os,Cíl,08:25,
Os3,Os,Cíl,,08:10
Os3,Os,Ústí,08:30,
""",
    "categories": """category,weight,flexibility_min,clock_face,fast_line
R,2.5,3,no,yes
Os,1,,no,
""",
    "trains": "train,weight,flexibility_min,service,fast_line\nOs2,1.5,7.5,Údolní,no\n",
    "fixed_times": "train,station,arrive_by,leave_from\nOs2,Březí,08:20,08:15\n",
    "freight": "train,from,to,departure,speed_kmh,flexibility_min\nPn9,Ústí,Cíl,09:00,62.5,30\n",
    "shifts": "train,shift_min,scenario\nR1,-1.5,\nOs3,4,Výluka\n",
    "restrictions": """from,to,extra_min,speed_kmh,start,end,scenario,total_min
Ústí,Březí,,40,08:00,10:00,Výluka,
Ústí,Cíl,,,,,,2.5
""",
    "closures": "station,tracks,start,end,scenario\nBřezí,1,08:00,09:00,Výluka\n",
    "line_closures": "from,to,start,end,fast_line,scenario\nÚstí,Březí,08:00,09:30,yes,Výluka\n",
    "decisions": "train,decision,shift_min,scenario\nR1,fix,1.5,\nOs3,cancel,,Výluka\n",
    "settings": "setting,value\nscenario,Výluka\nheadway_min,1.5\nnever_early,yes\n",
}

YARD = {
    "destinations": "destination,wagons_per_train,distance_km\nSever,20,310.5\nÚstí,25,180\n",
    "inbound": """train,arrival,processing_min,Sever,Ústí
Pn 1,18:00,40,4,18
Mn 2,18:10,25.5,12,0
Pn Žatec,18:30,30,9,11
""",
    "delays": "train,delay_min\nPn Žatec,12.5\nMn 2,-5\n",
    "begun": "train,crew,start,end\nPn 1,1,18:00,18:45\nMn 2,2,18:10,\n",
    "settings": "setting,value\ncrews,2\nreception_tracks,2\nnow,18:50\neven_trains,yes\n",
}

RECORD = {"record": as_csv(hopeful_days(2))}


def write(folder, tables):
    folder.mkdir()
    for name, text in tables.items():
        (folder / f"{name}.csv").write_text(text, "utf-8")
    return folder
